// The module's screen, live or as it was, and the outlines over it.
import {ask, askPicture, decode} from "./api.js";
import {changeWatch, paced} from "./pacing.js";
import {byId, isPressed, makeToggle} from "./page.js";
import {store, update, watch} from "./store.js";

const stage = byId("stage");
export const picture = new Picture(stage);

let version = 0; // of the live screen that the canvas holds
let controls = [];

async function paint({png, area, width, height}) {
  const bitmap = await decode(png);
  picture.resize(width, height);
  picture.context.drawImage(bitmap, area[0], area[1]);
  bitmap.close();
}

const refresh = paced(async () => {
  const {past} = store;
  const answer = await (past === null ? askPicture("screen", {since: version}) : askPicture("past-screen", {id: past}));
  if (answer.png) await paint(answer);
  version = answer.version || 0;
  stage.classList.toggle("past", past !== null);
  stage.classList.toggle("forgotten", past !== null && !answer.png);
  // A monitor's light goes with about the square of a pixel's value.
  const light = past === null ? store.news.state.backlight / store.news.has.full_backlight : 1;
  picture.canvas.style.filter = light < 1 ? `brightness(${Math.sqrt(light)})` : "";
  if (past !== null || store.shown) update({shown: past === null ? null : {past, pictured: answer.id}});
});

watch("news", () => store.past === null && refresh());
watch("past", refresh);

// ---- Outlines

const marksHaveChanged = changeWatch();

function outline() {
  const showsControls = isPressed(byId("outlines")) && store.past === null;
  const label = control => "address" in control ? hex(control.address, 4) : "";
  const area = store.pointed || store.chosenArea;
  const marks = (showsControls ? controls : []).filter(control => control.area)
    .map(control => ({area: control.area, kind: control.is_touch ? "area" : "display", label: label(control)}))
    .concat(area ? [{area}] : []);
  if (marksHaveChanged([marks, picture.canvas.width])) picture.outline(marks);
}

const refreshControls = paced(async () => {
  if (isPressed(byId("outlines"))) ({controls} = await ask("controls"));
  outline();
}, 200);

makeToggle(byId("outlines"), refreshControls);
watch("news", refreshControls);
watch("pointed chosenArea past", outline);

// ---- Zoom

picture.onzoom = zoom => { byId("zoom").textContent = `${Math.round(zoom * 100)}%`; };
byId("zoom-in").onclick = () => picture.zoomBy(1);
byId("zoom-out").onclick = () => picture.zoomBy(-1);
byId("zoom").onclick = () => picture.setZoom(null);
