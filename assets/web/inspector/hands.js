// The finger, the keypad and the knob.
import {ask} from "./api.js";
import {paced} from "./pacing.js";
import {byId, isPressed, makeToggle} from "./page.js";
import {clickIsTouch} from "./picking.js";
import {picture} from "./screen.js";
import {store, watch} from "./store.js";

// They go one at a time, so that a release never overtakes its press.
const queue = [];
const sendQueue = paced(async () => {
  const failures = [];
  while (queue.length) {
    const {name, asked} = queue.shift();
    await ask(name, asked).catch(failure => failures.push(failure));
  }
  if (failures.length) throw failures[0];
});

// Of moves that wait, only the last counts.
function send(name, asked, isMove) {
  if (isMove && queue.length && queue[queue.length - 1].isMove) queue.pop();
  queue.push({name, asked, isMove});
  sendQueue();
}

// ---- The finger

const {canvas} = picture;
let finger = null; // {pointerId, x, y} while it is down

function lift() {
  if (finger) send("touch", {x: finger.x, y: finger.y, down: false});
  finger = null;
}

canvas.addEventListener("pointerdown", event => {
  if (finger || event.button !== 0 || !clickIsTouch()) return;
  const point = picture.pixelAt(event);
  canvas.setPointerCapture(event.pointerId);
  finger = {pointerId: event.pointerId, ...point};
  send("touch", {...point, down: true});
});
canvas.addEventListener("pointermove", event => {
  const point = picture.pixelAt(event);
  if (!finger || event.pointerId !== finger.pointerId || (point.x === finger.x && point.y === finger.y)) return;
  Object.assign(finger, point);
  send("touch", {...point, down: true}, true);
});
for (const type of ["pointerup", "pointercancel"]) {
  canvas.addEventListener(type, event => finger && event.pointerId === finger.pointerId && lift());
}

// ---- The keypad, which the keyboard works as it does in the window

const KEYS = 64;
const keyboard = [..."0123456789abcdefghijklmnopqrstuvwxyz", "arrowup", "arrowdown", "arrowleft", "arrowright", "enter", "escape", "backspace", " "];
const heldKeys = new Set();

function setKey(key, down) {
  if (heldKeys.has(key) === down) return;
  heldKeys[down ? "add" : "delete"](key);
  send("key", {key, down});
}

byId("keypad").append(...Array.from({length: KEYS}, (_, key) => element("button", {
  onpointerdown: () => setKey(key, true),
  onpointerup: () => setKey(key, false),
  onpointerleave: () => setKey(key, false),
  onclick: event => event.detail === 0 && [true, false].forEach(down => setKey(key, down)), // by the keyboard
}, key)));
makeToggle(byId("show-keypad"), () => { byId("keypad").hidden = !isPressed(byId("show-keypad")); });

// ---- The knob

const turn = event => send("knob", {event});
for (const button of byId("knob").querySelectorAll("button")) button.onclick = () => turn(button.value);

const stage = byId("stage");
stage.addEventListener("wheel", event => {
  if (byId("knob").hidden || event.ctrlKey || !event.deltaY || stage.scrollHeight > stage.clientHeight + 1) return;
  event.preventDefault();
  turn(event.deltaY < 0 ? "left" : "right");
}, {passive: false});

stage.onkeydown = stage.onkeyup = event => {
  const down = event.type === "keydown";
  const key = keyboard.indexOf(event.key.toLowerCase());
  if (down && (event.ctrlKey || event.metaKey || event.altKey)) return;
  if (event.key === "Enter" && !byId("knob").hidden) {
    if (down && !event.repeat) turn("press");
  } else if (key >= 0 && !byId("show-keypad").hidden) {
    event.preventDefault();
    setKey(key, down);
  }
};
stage.onblur = () => heldKeys.forEach(key => setKey(key, false));

watch("news", () => {
  const {has, replay} = store.news;
  byId("show-keypad").hidden = !has.keypad || Boolean(replay);
  byId("knob").hidden = !has.knob || Boolean(replay);
});

// vlcm lets go of whatever a silent page was holding.
setInterval(() => (finger || heldKeys.size) && send("hold"), 1000);
addEventListener("blur", lift);
