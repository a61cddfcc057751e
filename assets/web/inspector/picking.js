// Pointing at a pixel for its colour, and picking it for what drew it.
import {ask} from "./api.js";
import {closeButton} from "./icons.js";
import {byId, isPressed, makeToggle} from "./page.js";
import {picture} from "./screen.js";
import {store, update, watch} from "./store.js";

// Otherwise a click picks.
export function clickIsTouch() {
  const {news, past} = store;
  return Boolean(news) && news.has.touch && !news.replay && past === null && !isPressed(byId("pick"));
}

function describePixel(point) {
  const colour = picture.colourAt(point);
  const rgb565 = colour >> 19 << 11 | (colour >> 10 & 63) << 5 | colour >> 3 & 31;
  const swatch = element("span.swatch");
  swatch.style.background = `#${hex(colour, 6)}`;
  return element("span.mono", swatch, `${point.x},${point.y} #${hex(colour, 6)} ${hex(rgb565, 4)}`);
}

function describeControl({record, value, address}) {
  return element("div", {title: record},
    address !== undefined && element("button.link.mono", {onclick: () => update({tab: "memory", address})}, `0x${hex(address, 4)}`),
    value && element("b", ` ${value}`), element("code", ` ${record}`));
}

function describePainter(frame, isKept) {
  if (!frame) return " was drawn by the module itself, or before the history begins.";
  return [` was drawn by frame ${frame.number}${isKept ? "" : ", which has left the history"}: `, element("code", frameWords(frame))];
}

async function pick(point) {
  const pixel = describePixel(point);
  const [found, {controls}] = await Promise.all([ask("pick", {...point, id: store.past}), store.past === null ? ask("controls") : {controls: []}]);
  const here = controls.filter(({area}) => area && area[0] <= point.x && point.x <= area[2] && area[1] <= point.y && point.y <= area[3]);
  const isKept = "id" in found;
  const frame = isKept ? await ask("entry", {id: found.id}) : found.frame;
  byId("picked").replaceChildren(
    element("div", element("div", pixel, describePainter(frame, isKept)), here.map(describeControl)),
    closeButton(() => update({chosen: null})));
  update(isKept ? {tab: "frames", chosen: found.id} : {chosen: null});
  byId("picked").hidden = false;
  update({chosenArea: here.length ? here[0].area : frame && frame.area});
}

const showMode = () => byId("stage").classList.toggle("touches", clickIsTouch());

makeToggle(byId("pick"), showMode);
watch("news past", showMode);
watch("chosen", () => { byId("picked").hidden = true; });

let pressWasTouch = false;
const {canvas} = picture;
canvas.addEventListener("pointerdown", () => { pressWasTouch = clickIsTouch(); });
canvas.addEventListener("click", event => pressWasTouch || pick(picture.pixelAt(event)));
canvas.addEventListener("contextmenu", event => {
  event.preventDefault();
  if (event.pointerType !== "touch") pick(picture.pixelAt(event)); // a finger that is held makes one too
});
canvas.addEventListener("pointermove", event => {
  if (event.pointerType !== "touch") byId("pointer").replaceChildren(describePixel(picture.pixelAt(event)));
});
canvas.addEventListener("pointerleave", () => byId("pointer").replaceChildren());
