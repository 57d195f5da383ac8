/** @import { Value } from "./json.js" */
/** @import { Schema } from "./schema.js" */
import { el, setOptions } from "../ui/dom.js";

const WHOLE_NUMBER = /^-?\d{1,15}$/;

// Many phones offer only a decimal comma. Three digits after a mark may be thousands, and are left for the bridge to judge.
const DECIMAL_NUMBER = /^-?\d{1,15}([.,]\d\d?)?$/;

/**
 * The words for a setting. Its type, choices and default come from the bridge's schema.
 * @typedef {object} FieldSpec
 * @property {string} key Below the group that it is drawn in.
 * @property {string} label
 * @property {string} [hint]
 * @property {string} [blank] What leaving it empty means, where the schema has no default.
 * @property {Record<string, string>} [choices] Labels for the schema's choices, or the choices themselves where it has none.
 * @property {() => Record<string, string>} [offers] Choices with their labels, where those depend on other settings.
 * @property {string} [separator] Parts a list whose entries may hold spaces and commas.
 * @property {boolean} [wide] It takes two columns.
 * @property {boolean} [whole] It takes the whole row.
 * @property {boolean} [leadsGroup] Left empty, it takes the other keys of its group with it.
 * @property {() => boolean | undefined} [appliesIf] It hides while other settings make it pointless.
 */

/** @typedef {{ node: HTMLInputElement | HTMLSelectElement, read(): Value, refresh?(): void }} Control */

/**
 * @param {Schema} schema
 * @param {FieldSpec} spec
 * @param {Value} value
 * @returns {Control}
 */
export function controlFor(schema, spec, value) {
  if (schema.type === "boolean") {
    const node = el("input", { type: "checkbox", checked: (value ?? schema.default) === true });
    return { node, read: () => node.checked === schema.default ? undefined : node.checked };
  }
  if (schema.enum || spec.choices || spec.offers) {
    return choice(schema, spec, `${value ?? schema.default ?? ""}`);
  }
  return text(schema, spec, value);
}

/**
 * @param {Schema} schema
 * @param {FieldSpec} spec
 * @param {string} chosen
 * @returns {Control}
 */
function choice(schema, spec, chosen) {
  const node = el("select");
  let shown = "";

  /** @param {string} value */
  function offer(value) {
    const options = optionsOf(schema, spec, value);
    if (JSON.stringify(options) !== shown) {
      shown = JSON.stringify(options);
      setOptions(node, options);
      node.value = value;
    }
  }

  offer(chosen);
  return {
    node,
    read: () => node.value === "" || node.value === schema.default ? undefined : node.value,
    refresh: () => offer(node.value),
  };
}

/**
 * @param {Schema} schema
 * @param {FieldSpec} spec
 * @param {string} chosen
 * @returns {[value: string, label: string][]}
 */
function optionsOf(schema, { choices = {}, offers, blank }, chosen) {
  const offered = offers?.();
  const empty = blank ? [""] : [];
  const usual = offered ? Object.keys(offered) : schema.enum ?? Object.keys(choices);

  /** @type {Record<string, string>} */
  const labels = { ...choices, ...offered, "": blank ?? "Choose…" };

  // What the file says is always on offer, even if it is not among the usual choices.
  const values = new Set([...empty, ...usual, chosen]);
  return [...values].map(value => [value, labels[value] ?? value]);
}

/**
 * Numbers are typed as text: a number field would swallow a slip, where the bridge names it.
 * @param {Schema} schema
 * @param {FieldSpec} spec
 * @param {Value} value
 * @returns {Control}
 */
function text({ type = "", minimum = -1, default: usual }, spec, value) {
  const node = el("input", {
    inputmode: keyboardFor(type, minimum),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    placeholder: spec.blank ?? `${usual ?? ""}`,
    value: [value ?? []].flat().join(spec.separator ? ` ${spec.separator} ` : ", "),
  });
  return { node, read: () => parse(node.value.trim(), type, spec.separator) };
}

/**
 * @param {string} type
 * @param {number} minimum
 */
function keyboardFor(type, minimum) {
  // A phone's number pad has no minus sign.
  if (minimum < 0) {
    return "text";
  }
  return type === "integer" ? "numeric" : "decimal";
}

/**
 * @param {string} typed
 * @param {string} type
 * @param {string} [separator]
 * @returns {Value}
 */
function parse(typed, type, separator) {
  if (type === "array") {
    const items = typed.split(separator ?? /[\s,]+/).map(item => item.trim()).filter(Boolean);
    return items.length > 0 ? items : undefined;
  }

  if (typed === "") {
    return undefined;
  }
  if (type === "string") {
    return typed;
  }

  const number = type === "number" ? DECIMAL_NUMBER : WHOLE_NUMBER;
  return number.test(typed) ? Number(typed.replace(",", ".")) : typed;
}
