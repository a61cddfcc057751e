// A failure's pictures: one at a time, side by side or under a slider, with a loupe for each.
/* global element, hex, Picture */
/* exported Viewer */
"use strict";

function pixelsOf(image) {
  const context = element("canvas", {width: image.naturalWidth, height: image.naturalHeight}).getContext("2d");
  context.drawImage(image, 0, 0);
  return new DataView(context.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data.buffer);
}

// Gives the first marked pixel and the box around them all, or null.
function findDifference(image) {
  const pixels = pixelsOf(image), marked = 0xFF0030FF;
  let found = null;
  for (let i = 0; i < pixels.byteLength / 4; i++) {
    if (pixels.getUint32(i * 4) !== marked) continue;
    const x = i % image.naturalWidth, y = Math.floor(i / image.naturalWidth);
    found = found || {first: {x, y}, area: [x, y, x, y]};
    found.area = [Math.min(found.area[0], x), found.area[1], Math.max(found.area[2], x), y];
  }
  return found;
}

function makeLoupe(image) {
  const cells = 25, size = 4, middle = 12, pixels = pixelsOf(image);
  const canvas = element("canvas", {width: cells * size, height: cells * size}), caption = element("figcaption");
  const colourAt = (x, y) => x < image.naturalWidth && y < image.naturalHeight
    ? `#${hex(pixels.getUint32((y * image.naturalWidth + x) * 4) >>> 8, 6)}` : "outside";
  const show = ({x, y}) => {
    const context = canvas.getContext("2d");
    context.imageSmoothingEnabled = false;
    context.clearRect(0, 0, canvas.width, canvas.height);
    context.drawImage(image, (middle - x) * size, (middle - y) * size, image.naturalWidth * size, image.naturalHeight * size);
    context.strokeStyle = "#fff";
    context.strokeRect(middle * size - 0.5, middle * size - 0.5, size + 1, size + 1);
    context.strokeStyle = "#000";
    context.strokeRect(middle * size - 1.5, middle * size - 1.5, size + 3, size + 3);
    caption.replaceChildren(element("span", image.alt), ` (${x},${y}) ${image.alt === "difference" ? "" : colourAt(x, y)}`);
  };
  return {view: element("figure", canvas, caption), show};
}

class Viewer {
  // `images` holds those of expected, actual and difference that the failure has.
  constructor(images) {
    this.images = images;
    this.difference = images.difference ? findDifference(images.difference) : null;
    this.focus = this.difference ? this.difference.first : {x: images.actual.naturalWidth >> 1, y: images.actual.naturalHeight >> 1};
    this.magnification = null; // in the monitor's pixels; null to fit
    this.panes = [0, 1, 2].map(() => this.makePane());
    this.zoomText = element("output");
    this.makeSlider();
    this.buttons = this.modeNames().map(name => element("button.quiet", {onclick: () => this.showFailure(name)}, name));
    this.stage = element(".stage", this.panes.map(pane => pane.figure));
    this.view = element(".views", element(".toolbar", this.buttons, element(".zoom",
      element("button.quiet", {title: "Zoom out", onclick: () => this.zoomBy(-1)}, "−"), this.zoomText,
      element("button.quiet", {title: "Zoom in", onclick: () => this.zoomBy(1)}, "+"))), this.stage, this.range);
    this.loupes = Object.values(images).map(makeLoupe);
    this.loupeRow = element(".loupes", this.loupes.map(loupe => loupe.view));
    this.aim(this.focus);
    new ResizeObserver(() => this.layOut()).observe(this.view);
  }

  modeNames() {
    const {expected, difference} = this.images;
    return [expected && "Side by side", expected && "Expected", "Actual", difference && "Difference", difference && "Slider"].filter(Boolean);
  }

  makePane() {
    const box = element("div"), caption = element("figcaption"), picture = new Picture(box);
    picture.zoomBy = (direction, pointer) => this.zoomBy(direction, picture.pixelAt(pointer));
    picture.sheet.onpointermove = picture.sheet.onpointerdown = event => this.aim(picture.pixelAt(event));
    box.onscroll = () => this.shownPanes().forEach(other => other.box === box || other.box.scrollTo(box.scrollLeft, box.scrollTop));
    return {figure: element("figure", caption, box), box, caption, picture};
  }

  makeSlider() {
    if (!this.difference) return;
    const [xs, , xe] = this.difference.area, {expected} = this.images;
    this.overlay = [expected.cloneNode(), element("hr")];
    this.range = element("input", {type: "range", min: 0, max: 100, step: "any", "aria-label": "Expected or actual"});
    this.range.value = 50 * (xs + xe + 1) / expected.naturalWidth;
    this.range.oninput = () => {
      this.overlay[0].style.clipPath = `inset(0 ${100 - this.range.value}% 0 0)`;
      this.overlay[1].style.left = `${this.range.value}%`;
    };
    this.range.oninput();
    this.panes[0].picture.canvas.after(...this.overlay);
  }

  shownPanes() {
    return this.panes.filter(pane => !pane.figure.hidden);
  }

  aim(pixel) {
    if (this.mode !== null) this.loupes.forEach(loupe => loupe.show(pixel));
    this.focus = pixel;
  }

  // Side by side comes first wherever the pictures fit whole.
  firstMode() {
    const all = Object.values(this.images), widest = Math.max(...all.map(image => image.naturalWidth));
    return all.length > 1 && all.length * (widest + 16) - 8 <= this.view.clientWidth ? "Side by side" : "Actual";
  }

  showFailure(mode = this.lastMode || this.firstMode()) {
    const names = mode === "Side by side" ? Object.keys(this.images) : [mode === "Slider" ? "actual" : mode.toLowerCase()];
    const captionOf = name => mode === "Slider" ? "expected on the left, actual on the right" : name;
    this.mode = this.lastMode = mode;
    this.show(names.map(name => [this.images[name], captionOf(name)]), this.difference ? [this.difference] : []);
    this.onfailure();
  }

  // `image` is null where the report has none.
  showStep(image, line) {
    this.mode = null;
    this.show([[image, image ? `after line ${line}` : `there is no picture for line ${line}`]], []);
  }

  show(captioned, marks) {
    this.panes.forEach((pane, i) => {
      pane.figure.hidden = i >= captioned.length;
      if (pane.figure.hidden) return;
      const [image, caption] = captioned[i];
      pane.caption.textContent = caption;
      pane.picture.sheet.hidden = !image;
      if (image) pane.picture.show(image);
      pane.picture.outline(marks);
    });
    this.buttons.forEach(button => button.setAttribute("aria-pressed", button.textContent === this.mode));
    if (this.range) [this.range, ...this.overlay].forEach(part => { part.hidden = this.mode !== "Slider"; });
    this.layOut();
  }

  zoomBy(direction, pixel = this.focus) {
    const steps = [1, 2, 3, 4, 6, 8, 12, 16, 24, 48];
    const next = direction > 0 ? steps.find(step => step > this.shownMagnification) : steps.reverse().find(step => step < this.shownMagnification);
    this.magnification = next || this.shownMagnification;
    this.focus = pixel;
    this.layOut();
  }

  // Each pixel gets a whole number of the monitor's, and never less than one. The rest is scrolled to.
  layOut() {
    const panes = this.shownPanes(), padding = 8, tallest = 600, scrollBar = 12;
    const width = Math.max(...panes.map(pane => pane.picture.canvas.width));
    const height = Math.max(...panes.map(pane => pane.picture.canvas.height));
    const room = panes[0].box.offsetWidth - padding;
    const fitting = Math.max(1, Math.floor(Math.min(room / width, Math.max(1, tallest / height)) * devicePixelRatio));
    this.shownMagnification = this.magnification || fitting;
    const zoom = this.shownMagnification / devicePixelRatio;
    const shownHeight = Math.min(height * zoom, Math.max(tallest, height)) + (width * zoom > room ? scrollBar : 0);
    this.stage.style.setProperty("--stage-height", `${Math.ceil(Math.max(shownHeight, innerWidth > 900 ? 300 : 0)) + padding}px`);
    this.zoomText.textContent = `${this.shownMagnification}×`;
    for (const {box, picture} of panes) {
      picture.chosenZoom = (this.shownMagnification + 1e-6) / devicePixelRatio; // so that it is not rounded down
      picture.layOut();
      box.scrollTo(this.focus.x * zoom - box.clientWidth / 2, this.focus.y * zoom - box.clientHeight / 2);
    }
  }
}
