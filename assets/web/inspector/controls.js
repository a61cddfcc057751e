// The DGUS controls that are on the glass, each with its variable and what it makes of that.
import {ask} from "./api.js";
import {changeWatch, paced} from "./pacing.js";
import {byId} from "./page.js";
import {update, watchWhileOpen} from "./store.js";

const hasChanged = changeWatch();
let values = [];

function rowFor({kind, record, address, area, is_touch: isTouch}, index) {
  return element("tr", {title: record, onpointerenter: () => update({pointed: area}), onpointerleave: () => update({pointed: null})},
    element("td", element("button.link", {onclick: () => update({address})}, hex(address, 4))),
    element("th", kind, isTouch && " (touch)"), values[index]);
}

watchWhileOpen("memory", paced(async () => {
  const controls = (await ask("controls")).controls.filter(control => "address" in control);
  // The rows stay while only their values change, so that they can be clicked.
  if (hasChanged(controls.map(({record, area}) => [record, area]))) {
    values = controls.map(() => element("td"));
    byId("controls").replaceChildren(...controls.length ? [element("h3", "Controls on this page"), element("table.facts", controls.map(rowFor))] : []);
  }
  controls.forEach(({value}, index) => { values[index].textContent = value || ""; });
}, 250));
