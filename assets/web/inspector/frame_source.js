// Which entries the list holds: all that are kept, or those that the filter lets through.
import {ask} from "./api.js";
import {paced} from "./pacing.js";
import {byId} from "./page.js";
import {store} from "./store.js";

const ALL_KINDS = 15;
// Browsers cannot scroll much further than this many rows.
const MOST_ROWS = 500000;

let first = 0;
let search = null; // {words, kinds, next, ids}

export const source = {
  onchange: () => {},

  get count() {
    return search ? search.ids.length : Math.max(0, Math.min(MOST_ROWS, store.news.history.end - first));
  },

  get isFiltered() {
    return Boolean(search);
  },

  get isSearching() {
    return Boolean(search) && search.next < store.news.history.end;
  },

  idAt: index => search ? search.ids[index] : first + index,

  // Of that entry, or else of the next that is listed.
  indexOf(id) {
    const index = search ? search.ids.findIndex(listed => listed >= id) : id - first;
    return search && index < 0 ? search.ids.length : index;
  },

  // This moves the other rows, so it is done only while the user is not reading them.
  dropForgotten() {
    first = store.news.history.first;
    if (search && search.ids[0] < first) search.ids = search.ids.filter(id => id >= first);
  },

  // vlcm searches for a moment at a time, and then gets a rest.
  advance: paced(async () => {
    const begun = search;
    if (!source.isSearching || begun.ids.length >= MOST_ROWS) return;
    const {ids, next} = await ask("search", {words: begun.words, kinds: begun.kinds, from: begun.next});
    Object.assign(begun, {ids: begun.ids.concat(ids), next});
    source.onchange();
    source.advance();
  }, 20),

  restart() {
    const words = byId("filter").value.split(/\s+/).filter(Boolean);
    const kinds = Number(byId("kinds").value);
    search = words.length || kinds !== ALL_KINDS ? {words, kinds, next: 0, ids: []} : null;
    source.dropForgotten();
    source.advance();
  },
};
