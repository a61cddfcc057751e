// What flash holds: its slots, its files, and their pictures.
import {ask, askFile, decode} from "./api.js";
import {paced} from "./pacing.js";
import {byId, sizeText} from "./page.js";
import {store, watch} from "./store.js";

const THUMBNAIL_SIDE = 256;

const viewer = new Picture(byId("viewer-picture"));
let batchStarts = [0]; // the first picture of each batch up to the one that is shown

// Each picture is fetched when it comes into sight.
const inSight = new IntersectionObserver(sightings => {
  for (const {target} of sightings.filter(({isIntersecting}) => isIntersecting)) {
    inSight.unobserve(target);
    target.load();
  }
});

function thumbnail(batch, {index, number}, source) {
  const box = element(".thumbnail");
  const caption = element("span", number);
  const button = element("button", {title: `${source}${number}`}, box, caption);
  button.load = async () => {
    const file = await askFile("flash-picture", {batch, index});
    const bitmap = await decode(file).catch(() => null);
    if (!bitmap) return box.append("damaged");
    const size = `${bitmap.width}×${bitmap.height}`;
    const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(bitmap.width, bitmap.height));
    const canvas = element("canvas", {width: Math.ceil(bitmap.width * scale), height: Math.ceil(bitmap.height * scale)});
    Object.assign(canvas.getContext("2d"), {imageSmoothingQuality: "high"}).drawImage(bitmap, 0, 0, canvas.width, canvas.height);
    bitmap.close();
    box.append(canvas);
    caption.append(` · ${size}`);
    button.onclick = async () => {
      byId("viewer-title").textContent = `${button.title} · ${size}`;
      viewer.show(await decode(file));
      byId("viewer").showModal();
      viewer.setZoom(null);
    };
  };
  inSight.observe(button);
  return button;
}

const slotsOf = ({first_slot: first, last_slot: last}) => first === last ? `${first}` : `${first}–${last}`;

function slotMap(files) {
  return element(".slot-map", files.map(file => {
    const part = element(`span.${!file.name ? "free" : file.from_factory ? "factory" : ""}`, {title: `${slotsOf(file)}: ${file.name || "free"}`});
    part.style.flex = file.last_slot - file.first_slot + 1;
    return part;
  }));
}

function describeArea(area, files) {
  const free = files.filter(file => !file.name).reduce((sum, file) => sum + file.size, 0);
  return element("section.files",
    element(".heading", element("h3", area || "Other files"), area && element("span.soft", `${sizeText(free)} free`)),
    area && slotMap(files),
    element("table.facts", files.filter(file => file.name).map(file => element("tr",
      area && element("th", slotsOf(file)),
      element("td", file.name, file.from_factory && element("span.soft", " from the factory"), file.is_damaged && element("span.bad", " damaged")),
      element("td", sizeText(file.size))))));
}

function galleries(files, batch) {
  const gallery = (title, thumbnails) => thumbnails.length > 0 && element("section", element("h3", title), element(".gallery", thumbnails));
  return [
    gallery("Pictures", files.filter(file => !file.is_library).flatMap(file => file.pictures.map(each => thumbnail(batch, each, "Picture ")))),
    ...files.filter(file => file.is_library).map(file => gallery(file.name, file.pictures.map(each => thumbnail(batch, each, `${file.name}, picture `)))),
  ];
}

// This reads all of flash, so it is done on request, and not with every edition of the news.
const refresh = paced(async () => {
  const {files, batch, next} = await ask("flash", {first: batchStarts[batchStarts.length - 1]});
  const button = (text, starts) => element("button", {onclick() {
    batchStarts = starts;
    refresh();
  }}, text);
  inSight.disconnect();
  byId("flash").replaceChildren(...[
    ...galleries(files, batch),
    batchStarts.length > 1 && button("Earlier pictures", batchStarts.slice(0, -1)),
    next && button("Further pictures", [...batchStarts, next]),
    ...[...new Set(files.map(file => file.area))].map(area => describeArea(area, files.filter(file => file.area === area))),
    button("Read flash again", batchStarts),
  ].filter(Boolean));
  byId("flash").scrollTop = 0;
});

watch("tab", () => store.tab === "flash" && refresh());
