// The box that takes a scenario step.
import {ask} from "./api.js";
import {byId} from "./page.js";

const MOST_ANSWERS = 100;

const box = byId("step");
const answers = byId("answers");
const earlier = [];
let recalled = 0;

// A list gets a line for each entry.
function answerText(answer) {
  const plain = value => typeof value === "string" ? value : JSON.stringify(value);
  const linesOf = value => Array.isArray(value) ? value.map(plain) : Object.entries(value).map(([name, each]) => `${name}: ${plain(each)}`);
  return Object.entries(answer)
    .map(([name, value]) => value && typeof value === "object" ? linesOf(value).join("\n") || `no ${name}` : `${name}: ${value}`).join("\n");
}

function showAnswers(shown) {
  answers.hidden = byId("clear-answers").hidden = !shown;
  answers.scrollTop = answers.scrollHeight;
}

async function run(line) {
  const verdict = element("span.badge.soft", "waiting");
  const entry = element("div", element(".line", element("pre.command", line), verdict));
  answers.append(entry);
  if (answers.children.length > MOST_ANSWERS) answers.firstChild.remove();
  showAnswers(true);
  const answer = await ask("step", {line}).catch(({message}) => ({error: message}));
  Object.assign(verdict, answer.error ? {className: "badge bad", textContent: "failed"} : {className: "badge good", textContent: "done"});
  entry.append(element(answer.error ? "pre.bad" : "pre.soft", answer.error || answerText(answer)));
  showAnswers(entry.isConnected || !answers.hidden);
}

byId("step-form").onsubmit = event => {
  event.preventDefault();
  if (!box.value.trim()) return;
  recalled = earlier.push(box.value);
  run(box.value);
  box.value = "";
};

// Up and Down go through the earlier steps, unless a new one is being typed and they are needed for its suggestions.
box.onkeydown = event => {
  const step = {ArrowUp: -1, ArrowDown: 1}[event.key];
  if (!step || box.value !== (earlier[recalled] || "") || recalled + step > earlier.length) return;
  event.preventDefault();
  recalled = Math.max(0, recalled + step);
  box.value = earlier[recalled] || "";
};

byId("clear-answers").onclick = () => {
  answers.replaceChildren();
  showAnswers(false);
};

ask("step-types").then(({steps}) => byId("step-types").append(...steps.map(([name, usage]) => new Option(usage, usage ? `${name} ` : name))));
