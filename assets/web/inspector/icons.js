// The buttons' icons, as strokes on a grid of 16.

const strokes = {
  reload: "M13 8a5 5 0 1 1-1.6-3.7L13 5.8M13 2.5v3.3H9.7",
  "turn-left": "M3 8a5 5 0 1 0 1.6-3.7L3 5.8M3 2.5v3.3h3.3",
  press: "M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M8 7a1 1 0 1 0 0 2a1 1 0 0 0 0-2",
  power: "M8 2v6M4.8 4.2a5.2 5.2 0 1 0 6.4 0",
  camera: "M2 5h2.7L6 3h4l1.3 2H14v8H2zM8 6.7a2.1 2.1 0 1 0 0 4.2a2.1 2.1 0 0 0 0-4.2",
  save: "M8 2.5V10M5 7l3 3l3-3M3 11v2.5h10V11",
  test: "M3.5 2h6l3 3v9h-9zM5.8 9.2l1.6 1.6l2.8-3.3",
  theme: "M13.3 9.6A5.6 5.6 0 0 1 6.4 2.7a5.6 5.6 0 1 0 6.9 6.9",
  pick: "M5.5 13H2.5V2.5H13V5.5M7.5 7.5L14 10l-2.9 1.1L10 14z",
  outlines: "M2 5V3h2.5M7 3h2M11.5 3H14v2M14 7.2v1.6M14 11v2h-2.5M9 13H7M4.5 13H2v-2M2 8.8V7.2",
  keypad: "M1.5 4h13v8h-13zM4.5 6.7h.1M8 6.7h.1M11.5 6.7h.1M5.5 9.5h5",
  minus: "M4 8h8",
  plus: "M4 8h8M8 4v8",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  play: "M5 3l8 5l-8 5z",
  earlier: "M10 3.5L5.5 8l4.5 4.5",
  later: "M6 3.5L10.5 8L6 12.5",
  close: "M4 4l8 8M12 4l-8 8",
};

export function addIcon(button) {
  const [picture, path] = ["svg", "path"].map(tag => document.createElementNS("http://www.w3.org/2000/svg", tag));
  picture.setAttribute("viewBox", "0 0 16 16");
  path.setAttribute("d", strokes[button.dataset.icon]);
  picture.append(path);
  button.prepend(picture);
  return button;
}

export function closeButton(onclick) {
  return addIcon(element("button.quiet", {"data-icon": "close", title: "Close", onclick}));
}
