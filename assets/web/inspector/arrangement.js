// The tabs, the splitter and the theme.
import {changeWatch} from "./pacing.js";
import {byId} from "./page.js";
import {store, update, watch} from "./store.js";

const titles = {frames: "Frames", warnings: "Warnings", memory: "Memory", flash: "Flash", state: "State", host: "Host"};
const warningCount = element("span.badge.warn", {hidden: true});
const tabs = Object.entries(titles).map(([tab, title]) =>
  element("button", {id: `${tab}-tab`, value: tab, role: "tab", "aria-controls": tab, onclick: () => update({tab})},
    title, tab === "warnings" && warningCount));

function showTab() {
  for (const button of tabs) {
    button.setAttribute("aria-selected", button.value === store.tab);
    byId(button.value).hidden = button.value !== store.tab;
  }
}

byId("tabs").append(...tabs);
showTab();
watch("tab", showTab);

const main = document.querySelector("main");
const hasChanged = changeWatch();

watch("news", () => {
  const {warnings, state: {width, height}} = store.news;
  if (!hasChanged([warnings, width, height])) return;
  Object.assign(warningCount, {hidden: !warnings, textContent: warnings > 99 ? "99+" : warnings});
  main.style.setProperty("--screen-width", `${width}px`);
  main.style.setProperty("--screen-shape", height / width);
});

const splitter = byId("splitter");
splitter.onpointerdown = event => {
  event.preventDefault();
  splitter.setPointerCapture(event.pointerId);
};
splitter.onpointermove = event => {
  if (splitter.hasPointerCapture(event.pointerId)) main.style.setProperty("--module-width", `clamp(360px, ${event.clientX}px, 100% - 360px)`);
};
splitter.ondblclick = () => main.style.removeProperty("--module-width");

byId("theme").onclick = () => {
  const isDark = getComputedStyle(document.documentElement).colorScheme === "dark";
  document.documentElement.dataset.theme = isDark ? "light" : "dark";
};
