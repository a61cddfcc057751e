// Rebuilds each failure as a list of steps beside one viewer. The page can be read without this.
/* global element, frameRow, Viewer */
"use strict";

// From a line such as `frame 12 (byte 431): 0x23 icon x=10 y=20`, or `reply: 00 4F 4B`.
function parseFrame(line) {
  const [, number, opcode, name, rest] = /^frame (\d+) \(byte \d+\): 0x(\w\w) (\S+)(.*)$/s.exec(line) || [];
  if (!number) {
    const [, bytes] = /^\s*reply: (.*)$/.exec(line) || [];
    return bytes ? {kind: "reply", name: "reply", fields: [["", bytes]]} : {name: line};
  }
  const fields = [...rest.matchAll(/ ([^ =]+)=(?:"((?:[^"\\]|\\.)*)"|(\S*))/gs)].map(
    ([, field, text, value]) => [field, text === undefined ? value : text, text !== undefined]);
  return {number, opcode: parseInt(opcode, 16), name, fields};
}

function rowsOf(step, warnedFrames) {
  const traffic = step.detail.querySelector(".traffic");
  if (!traffic) return [];
  const rows = traffic.textContent.trimEnd().split("\n").map(line => {
    const frame = parseFrame(line);
    return Object.assign(frameRow({...frame, warned: warnedFrames.has(frame.number)}), {title: line.trim()});
  });
  const remarks = [...step.detail.querySelectorAll("p")].map(remark => remark.cloneNode(true));
  const heading = frameRow({kind: "action", name: `line ${step.line}: ${step.button.querySelector("code").textContent}`});
  return [heading, ...remarks, ...rows];
}

// All the frames of the last of these steps, and enough of the earlier ones to see what led there.
function showFrames(frames, steps, warnedFrames) {
  const enoughRows = 100, rows = [];
  for (let i = steps.length - 1; i >= 0 && rows.length < enoughRows; i--) rows.unshift(...rowsOf(steps[i], warnedFrames));
  const list = element("div", rows);
  frames.hidden = !rows.length;
  frames.replaceChildren(element("h3", `The latest frames at line ${steps[steps.length - 1].line}`), list);
  list.scrollTop = list.scrollHeight;
}

// A step that left the screen as it was has no picture of its own.
function takeSteps(timeline) {
  let glass = null;
  return [...timeline.querySelectorAll("li")].map(item => {
    const detail = item.querySelector(".detail"), button = element("button", [...item.querySelector("summary").childNodes]);
    glass = detail.querySelector(".glass") || glass;
    item.replaceChildren(button);
    return {item, button, detail, glass, line: button.querySelector(".line").textContent};
  });
}

function arrange(failure) {
  const pictures = failure.querySelector(".pictures"), timeline = failure.querySelector(".timeline");
  if (!pictures || !timeline) return;
  const viewer = new Viewer(Object.fromEntries([...pictures.querySelectorAll("img")].map(image => [image.alt, image])));
  const steps = takeSteps(timeline), last = steps[steps.length - 1], frames = element(".frames");
  const warnedFrames = new Set([...failure.querySelectorAll(".diagnostic:not(.note)")].map(
    diagnostic => (/^frame (\d+)/.exec(diagnostic.querySelector("code").textContent) || [])[1]).filter(Boolean));
  let picked = null;
  const mark = step => {
    picked = step;
    steps.forEach(other => other.item.classList.toggle("picked", other === step));
    showFrames(frames, steps.slice(0, steps.indexOf(step) + 1), warnedFrames);
  };
  const pick = step => {
    mark(step);
    if (step === last) viewer.showFailure();
    else viewer.showStep(step.glass, step.line);
  };
  viewer.onfailure = () => picked === last || mark(last);
  steps.forEach((step, i) => {
    step.button.onclick = () => pick(step);
    step.button.onkeydown = event => {
      const next = steps[i + {ArrowUp: -1, ArrowDown: 1}[event.key]];
      if (!next) return;
      event.preventDefault();
      next.button.focus();
      pick(next);
    };
  });
  pictures.replaceWith(element(".evidence", timeline, viewer.loupeRow, viewer.view, frames));
  pick(last);
  last.item.parentNode.scrollTop = last.item.offsetTop;
}

addEventListener("load", () => {
  document.querySelectorAll(".failure").forEach(arrange);
  const target = document.querySelector(":target"); // it has moved
  if (target) target.scrollIntoView();
});
