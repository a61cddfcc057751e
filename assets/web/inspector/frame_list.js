// The list of frames. Only the rows in sight exist, so its length costs nothing.
import {ask} from "./api.js";
import {source} from "./frame_source.js";
import {changeWatch, paced} from "./pacing.js";
import {byId, counted, sizeText} from "./page.js";
import {store, update, watch, watchWhileOpen} from "./store.js";

const ROW_HEIGHT = 24; // --row in look.css
const SPARE_ROWS = 4;
const MOST_CACHED = 1000;

const list = byId("list");
const rows = new Map(); // elements, by id
const rowsHaveChanged = changeWatch();
let follows = true;
let wantedTop = null;

function rowFor(id, entry) {
  if (!entry) return element(".frame.soft", element("span.ordinal"), "no longer kept");
  const row = frameRow(entry);
  row.dataset.id = id;
  row.onclick = () => update({past: id, chosen: id});
  row.onpointerenter = () => update({pointed: entry.area});
  return row;
}

async function fetchRows(ids) {
  if (rows.size > MOST_CACHED) rows.clear();
  const missing = ids.filter(id => !rows.has(id));
  const {entries} = missing.length ? await ask("entries", {ids: missing}) : {entries: []};
  for (const id of missing) rows.set(id, rowFor(id, entries.find(entry => entry.id === id)));
}

function showCounts() {
  const {state, history} = store.news;
  byId("counts").textContent = source.isFiltered ? `${counted(source.count, "match", "matches")}${source.isSearching ? " so far" : ""}` :
    `${counted(state.frames, "frame")} (${sizeText(history.bytes_received)}), ${counted(history.replies, "reply", "replies")}`;
  byId("follow").hidden = follows;
  Object.assign(byId("no-frames"), {
    hidden: source.count > 0 || source.isSearching,
    textContent: source.isFiltered ? "Nothing matches the filter." : "No frame has arrived yet.",
  });
  list.style.setProperty("--ordinal-width", `${String(state.frames).length}ch`);
}

const refresh = paced(async () => {
  if (follows) source.dropForgotten();
  const {count} = source;
  const height = list.clientHeight;
  const top = Math.max(0, Math.min(count * ROW_HEIGHT - height, follows ? Infinity : wantedTop === null ? list.scrollTop : wantedTop));
  const scrolls = wantedTop !== null;
  const start = Math.max(0, Math.floor(top / ROW_HEIGHT) - SPARE_ROWS);
  const end = Math.min(count, Math.ceil((top + height) / ROW_HEIGHT) + SPARE_ROWS);
  const ids = Array.from({length: Math.max(0, end - start)}, (_, index) => source.idAt(start + index));
  wantedTop = null;
  await fetchRows(ids);

  byId("list-room").style.height = `${count * ROW_HEIGHT}px`;
  byId("rows").style.top = `${start * ROW_HEIGHT}px`;
  if (follows || scrolls) list.scrollTop = top;
  const shown = ids.filter(id => rows.has(id));
  if (rowsHaveChanged([shown, store.news.history.starts]) || (shown.length && !rows.get(shown[0]).isConnected)) {
    byId("rows").replaceChildren(...shown.map(id => rows.get(id)));
  }
  for (const id of shown) rows.get(id).classList.toggle("picked", id === store.chosen);
  showCounts();
});

// With the row after it, which may be its reply or its warning.
function bringIntoSight(id) {
  if (source.indexOf(id) < 0 || source.indexOf(id) >= source.count) source.dropForgotten();
  const top = source.indexOf(id) * ROW_HEIGHT;
  const above = list.scrollTop - top;
  const below = top + 2 * ROW_HEIGHT - list.scrollTop - list.clientHeight;
  if (Math.max(above, below) > list.clientHeight) wantedTop = top - list.clientHeight / 2;
  else wantedTop = above > 0 ? top : list.scrollTop + Math.max(0, below);
}

function followAgain() {
  follows = true;
  refresh();
}

const hasRestarted = changeWatch();

watch("news", () => {
  if (!hasRestarted(store.news.history.starts)) return;
  rows.clear();
  source.restart();
});
watchWhileOpen("frames", () => {
  source.advance();
  refresh();
});
watch("past chosen", () => {
  follows = store.past === null && store.chosen === null;
  if (store.chosen !== null) bringIntoSight(store.chosen);
  refresh();
});
source.onchange = refresh;

// The detail of an entry takes room from the list.
new ResizeObserver(() => {
  if (!store.news || !list.clientHeight) return;
  if (store.chosen !== null && !follows) bringIntoSight(store.chosen);
  refresh();
}).observe(list);

list.onscroll = () => {
  if (!list.clientHeight) return;
  const isAtEnd = list.scrollHeight - list.scrollTop - list.clientHeight < ROW_HEIGHT / 2;
  const followed = follows;
  follows = isAtEnd && (follows || (store.past === null && store.chosen === null));
  if (!followed || !follows) refresh();
};
// The rows must hold still between a press and its release.
byId("rows").onpointerdown = () => { follows = false; };
list.onpointerleave = () => update({pointed: null});
list.onkeydown = event => {
  const step = {ArrowUp: -1, ArrowDown: 1}[event.key];
  if (!step || !source.count) return;
  event.preventDefault();
  const index = store.chosen === null ? source.count - 1 : source.indexOf(store.chosen) + step;
  const id = source.idAt(Math.max(0, Math.min(source.count - 1, index)));
  update({past: id, chosen: id, pointed: null});
};
byId("follow").onclick = followAgain;
byId("filter").oninput = byId("kinds").onchange = () => {
  source.restart();
  followAgain();
};
