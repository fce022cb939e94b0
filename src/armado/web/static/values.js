// Between a field's text and a file's value. What is no plain number goes to the server as typed.

import { decimalMark, number } from "./words.js";

const SEPARATORS = ["; ", "; ", " | "]; // by depth; a pair within a list takes a space

function scalar(text) {
  const plain = /^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(text);
  const maybeThousands = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !text.includes(decimalMark());
  return plain && !maybeThousands ? Number(text.replace(",", ".")) : text;
}

const pieces = (text, separator) => text.split(separator).map((piece) => piece.trim()).filter(Boolean);

function list(text, depth) {
  if (depth === 3) return pieces(text, "|").map((piece) => list(piece, 2));
  return pieces(text, ";").map((piece) => (depth === 2 ? pieces(piece, /\s+/).map(scalar) : scalar(piece)));
}

/** Undefined for an empty field, which leaves the key to its default. */
export function read(text, key) {
  if (!text.trim()) return undefined;
  if (key.form === "text") return text;
  if (key.depth) return list(text, key.depth);
  const range = key.form === "values" && text.match(/^(.+)\.\.(.+)\/(.+)$/);
  if (range) {
    const [min, max, step] = range.slice(1).map((piece) => scalar(piece.trim()));
    return { min, max, step };
  }
  if (key.form === "rates" && text.includes("=")) {
    const pairs = pieces(text, ";").map((pair) => pair.split("=").map((side) => side.trim()));
    return Object.fromEntries(pairs.map(([name, rate = ""]) => [name, scalar(rate)]));
  }
  const several = (key.one_or_list || key.form === "values") && text.includes(";");
  return several ? list(text, 1) : scalar(text.trim());
}

export function written(value, depth = 1) {
  if (value === undefined || value === null) return "";
  if (typeof value === "number") return number(value);
  if (Array.isArray(value)) {
    const inner = (item) => (depth === 2 ? item.map((each) => written(each)).join(" ") : written(item, depth - 1));
    return value.map(inner).join(SEPARATORS[Math.max(depth, 1) - 1]);
  }
  if (typeof value !== "object") return value;
  if ("step" in value) return `${written(value.min)}..${written(value.max)}/${written(value.step)}`;
  return Object.entries(value).map(([name, rate]) => `${name} = ${written(rate)}`).join("; ");
}
