// Optimisation: it runs beside the editing, and each of its options can be adopted.

import { dropSteel } from "./bars.js";
import { button, byId, html, picture, refill, table } from "./dom.js";
import { ask } from "./server.js";
import { change, member, store } from "./store.js";
import { _ } from "./words.js";

let run; // {kind, stop, basis, found or error}

/** The member apart from what the optimiser chooses; its options hold while this is unchanged. */
function basisOf(data, found) {
  const rest = structuredClone(data);
  delete rest.reinforcement;
  for (const [name, values] of Object.entries(found?.options[0]?.changes ?? {})) {
    for (const key of Object.keys(values)) delete rest[name]?.[key];
    if (!Object.keys(rest[name] ?? {}).length) delete rest[name];
  }
  return JSON.stringify(rest);
}

export async function optimise() {
  run?.stop.abort();
  const own = (run = { kind: store.kind, stop: new AbortController(), member: structuredClone(member()) });
  drawOptimum();
  byId("optimum").scrollIntoView({ block: "nearest" });
  try {
    own.found = (await ask("optimize", own.member, { view: true }, own.stop.signal)).view.optimum;
  } catch (error) {
    own.error = error;
  }
  if (own !== run) return;
  drawOptimum();
  if (!byId("form").contains(document.activeElement)) byId("optimum").scrollIntoView({ block: "nearest" });
}

function close() {
  run.stop.abort();
  run = undefined;
  drawOptimum();
}

function row({ name, cost, more, changes }, i, holds) {
  const pairs = Object.entries(changes);
  const inUse = pairs.every(([table, values]) => Object.entries(values).every(([key, value]) => String(member()[table]?.[key] ?? 1) === String(value)));
  const adopt = () => change((data) => {
    dropSteel(data);
    for (const [table, values] of pairs) data[table] = { ...data[table], ...values };
  });
  return [name, cost, more, button(inUse ? _("In use") : _("Adopt"), adopt, { id: `adopt-${i}`, disabled: !holds, class: i || inUse ? undefined : "primary" })];
}

export function drawOptimum() {
  const panel = byId("optimum");
  panel.hidden = run?.kind !== store.kind;
  if (panel.hidden) return;
  const { found, error } = run;
  const holds = basisOf(run.member, found) === basisOf(member(), found);
  refill(panel,
    html("div", { class: "heading" }, html("h2", {}, _("Optimisation")), button(found || error ? _("Close") : _("Cancel"), close, { id: "close-optimum" })),
    error && html("p", { class: "cure" }, error.message),
    !found && !error && html("p", { role: "status" }, html("progress"), " ", _("Searching the catalogue; you may go on editing.")),
    found && [
      !holds && html("p", { class: "cure" }, _("The member has changed since; optimise again.")),
      html("ul", {}, found.reasons.map((reason) => html("li", {}, reason))),
      table([_("Section"), _("Cost"), _("More"), ""], found.options.map((option, i) => row(option, i, holds))),
      found.chart && picture(found.chart),
    ]);
}
