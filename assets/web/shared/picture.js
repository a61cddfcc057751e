// A picture that stays crisp at any zoom, with outlines over it. It scrolls inside the box that it is given.
/* global element */
/* exported Picture */
"use strict";

class Picture {
  constructor(box) {
    this.box = box;
    this.canvas = element("canvas", {width: 1, height: 1});
    this.context = this.canvas.getContext("2d", {willReadFrequently: true});
    this.marks = element(".marks");
    this.sheet = element(".sheet", this.canvas, this.marks);
    this.chosenZoom = null; // to fit the box
    this.zoom = 1;
    this.onzoom = () => {};
    box.classList.add("picture");
    box.append(this.sheet);
    new ResizeObserver(() => this.layOut()).observe(box);
    box.addEventListener("wheel", event => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoomBy(-Math.sign(event.deltaY), event);
    }, {passive: false});
  }

  resize(width, height) {
    if (width === this.canvas.width && height === this.canvas.height) return;
    Object.assign(this.canvas, {width, height});
    this.layOut();
  }

  // Takes a loaded image, a bitmap or a canvas.
  show(image) {
    this.resize(image.naturalWidth || image.width, image.naturalHeight || image.height);
    this.context.drawImage(image, 0, 0);
  }

  fittingZoom() {
    const style = getComputedStyle(this.box);
    const width = this.box.offsetWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
    const height = this.box.offsetHeight - parseFloat(style.paddingTop) - parseFloat(style.paddingBottom);
    return Math.max(0.05, Math.min(width / this.canvas.width, height / this.canvas.height));
  }

  layOut() {
    const wanted = this.chosenZoom || this.fittingZoom();
    // Each pixel gets a whole number of the monitor's, or some would be wider than others.
    this.zoom = wanted < 1 ? wanted : Math.floor(wanted * devicePixelRatio) / devicePixelRatio || wanted;
    this.sheet.style.width = `${this.canvas.width * this.zoom}px`;
    this.sheet.style.height = `${this.canvas.height * this.zoom}px`;
    this.sheet.style.setProperty("--zoom", `${this.zoom}px`);
    this.box.classList.toggle("reduced", wanted < 1);
    this.box.classList.toggle("gridded", this.zoom >= 8);
    this.onzoom(this.zoom);
  }

  // null fits the box. What lies under `pointer`, or else in the middle, stays where it is.
  setZoom(zoom, pointer) {
    const box = this.box.getBoundingClientRect();
    const fixed = pointer || {clientX: box.left + box.width / 2, clientY: box.top + box.height / 2};
    const {x, y} = this.pixelAt(fixed);
    this.chosenZoom = zoom;
    this.layOut();
    const sheet = this.sheet.getBoundingClientRect();
    this.box.scrollBy(sheet.left + (x + 0.5) * this.zoom - fixed.clientX, sheet.top + (y + 0.5) * this.zoom - fixed.clientY);
  }

  // One step in (1) or out (-1).
  zoomBy(direction, pointer) {
    const steps = [0.25, 0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24];
    const now = this.chosenZoom || this.zoom;
    const next = direction > 0 ? steps.find(step => step > Math.max(now, this.zoom * 1.25)) : steps.reverse().find(step => step < now);
    if (next) this.setZoom(next, pointer);
  }

  // The nearest one, for a pointer that is outside.
  pixelAt({clientX, clientY}) {
    const sheet = this.sheet.getBoundingClientRect();
    const within = (offset, size) => Math.max(0, Math.min(size - 1, Math.floor(offset / this.zoom)));
    return {x: within(clientX - sheet.left, this.canvas.width), y: within(clientY - sheet.top, this.canvas.height)};
  }

  // As 0xRRGGBB.
  colourAt({x, y}) {
    const [red, green, blue] = this.context.getImageData(x, y, 1, 1).data;
    return red << 16 | green << 8 | blue;
  }

  // Replaces the outlines. Each is {area: [xs, ys, xe, ye]}, and may have a `label` and the `kind` "area" or "display".
  outline(marks) {
    const share = (pixels, all) => `${100 * pixels / all}%`;
    const {width, height} = this.canvas;
    this.marks.replaceChildren(...marks.map(({area: [xs, ys, xe, ye], label, kind}) => {
      const mark = element(`.mark.${kind || ""}`, label && element("span", label));
      Object.assign(mark.style, {
        left: share(xs, width), top: share(ys, height), width: share(xe - xs + 1, width), height: share(ye - ys + 1, height),
      });
      return mark;
    }));
  }
}
