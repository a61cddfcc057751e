// Making elements. Text only ever becomes text nodes, so a host's words can never turn into markup.
// The shared scripts are no modules, because a report is opened from a file, where modules do not load.
/* exported element, factsTable, hex */
"use strict";

// element("button.quiet", {title: "Zoom in", onclick: zoomIn}, "+"). The properties may be left out.
function element(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag || "div");
  const hasProperties = children[0] && children[0].constructor === Object;
  made.classList.add(...classes.filter(Boolean));
  for (const [name, value] of Object.entries(hasProperties ? children.shift() : {})) {
    if (name.includes("-") || name === "role") made.setAttribute(name, value);
    else made[name] = value;
  }
  made.append(...children.flat(Infinity).filter(child => child || child === 0));
  return made;
}

// From pairs of a name and a value.
function factsTable(pairs) {
  return element("table.facts", pairs.map(([name, value]) => element("tr", element("th", name), element("td", value))));
}

function hex(number, digits) {
  return number.toString(16).toUpperCase().padStart(digits, "0");
}
