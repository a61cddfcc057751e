// What the parts of the page share. They hear of each other's changes only through this.

export const store = {
  news: null, // how things stand in vlcm
  past: null, // the id of the entry after which the screen is shown; null while it is live
  shown: null, // {past, pictured}: for which entry a picture was last fetched, and whose it turned out to be
  chosen: null, // the id of the entry that is shown in full
  pointed: null, // the area of what the pointer is on in a list
  chosenArea: null,
  tab: "frames",
  address: null, // of the variable that somebody asks to see
};

const listeners = [];

// Calls `listener` whenever one of the members with these names is set.
export function watch(names, listener) {
  listeners.push({names: names.split(" "), listener});
}

export function update(members) {
  Object.assign(store, members);
  for (const {names, listener} of listeners) {
    if (store.news && names.some(name => name in members)) listener();
  }
}

// For a tool, which is kept up to date only while it is open.
export function watchWhileOpen(tab, listener) {
  watch("news tab", () => store.tab === tab && listener());
}
