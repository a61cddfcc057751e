// Pausing and scrubbing, and the buttons of a replay.
import {ask} from "./api.js";
import {paced} from "./pacing.js";
import {byId, secondsText} from "./page.js";
import {store, update, watch} from "./store.js";

const scrubber = byId("scrubber");
let isDragging = false;

function goTo(id) {
  const {first, end} = store.news.history;
  const kept = Math.max(first, Math.min(end - 1, id));
  if (end) update({past: kept, chosen: kept});
}

const present = () => store.past === null ? store.news.history.end - 1 : store.past;

function showPosition() {
  const {first, first_pictured: firstPictured, end} = store.news.history;
  const isLive = store.past === null;
  byId("pause").hidden = !isLive;
  byId("resume").hidden = isLive;
  byId("pause").disabled = scrubber.disabled = !end;
  byId("earlier").disabled = present() <= first;
  byId("later").disabled = present() >= end - 1;
  if (!isDragging) Object.assign(scrubber, {min: firstPictured, max: Math.max(0, end - 1), value: present()});
}

function momentOf(entry) {
  return entry.kind === "frame" ? `frame ${entry.number.toLocaleString("en")}` : secondsText(entry.microseconds);
}

const showMoment = paced(async () => {
  const {shown} = store;
  const entry = shown && shown.pictured !== undefined && await ask("entry", {id: shown.pictured}).catch(() => null);
  const isExact = entry && shown.pictured === shown.past;
  Object.assign(byId("moment"), {
    className: !shown || isExact ? "" : "warn",
    textContent: !shown ? "Live" : !entry ? "This picture is no longer kept" :
      isExact ? `After ${momentOf(entry)}` : `In a flood; the nearest is after ${momentOf(entry)}`,
  });
});

showMoment();
watch("shown", showMoment);
watch("news past", showPosition);

byId("pause").onclick = () => update({past: present()});
byId("resume").onclick = () => update({past: null, chosen: null});
byId("earlier").onclick = () => goTo(present() - 1);
byId("later").onclick = () => goTo(present() + 1);
scrubber.oninput = () => goTo(scrubber.valueAsNumber);
scrubber.onpointerdown = () => { isDragging = true; };
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => { isDragging = false; });

const transport = [...byId("transport").querySelectorAll("button")];
for (const button of transport) {
  button.onclick = () => {
    update({past: null, chosen: null});
    return ask("steer", {order: button.value});
  };
}

watch("news", () => {
  const {replay} = store.news;
  byId("transport").hidden = !replay;
  for (const button of transport) {
    button.hidden = button.value === (replay === "playing" ? "play" : "pause");
    button.disabled = replay === "ended" && ["next", "end"].includes(button.value);
  }
});
