// Text and numbers in the page's language, from the package's one catalogue.

export const language = { code: "en", portuguese: {} };

export function _(template, values = {}) {
  const text = (language.code === "pt" && language.portuguese[template]) || template;
  return text.replace(/\{(\w+)\}/g, (blank, name) => values[name]);
}

export const decimalMark = () => (language.code === "pt" ? "," : ".");

export function number(value, decimals) {
  const text = decimals === undefined ? String(value) : (+value.toFixed(decimals) + 0).toFixed(decimals);
  return text.replace(".", decimalMark());
}
