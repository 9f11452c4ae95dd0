import { choose, demand, found } from "../model/errors";

/**
 * The host's side of an Office.js object. Members have their Office.js names: a getter is a
 * property, and one that gives a list of objects is `items`. `identity` is how office.js finds
 * the object again in a later batch; `events` are those that a handler may be added for.
 */
export class ApiObject {
  identity() {
    return {};
  }

  events() {
    return [];
  }
}

/** A collection, given `items` and `find(key)`. */
export class Collection extends ApiObject {
  get count() {
    return this.items.length;
  }

  getCount() {
    return this.items.length;
  }

  getItem(key) {
    return found(this.find(key), `${JSON.stringify(key)} in the ${this.constructor.name}`);
  }

  getItemOrNullObject(key) {
    return this.find(key) ?? null;
  }

  getItemAt(index) {
    const item = this.items[index];
    demand(item, `The ${this.constructor.name} has no item ${index}.`);
    return item;
  }

  getFirst() {
    return this.getItemAt(0);
  }
}

const checked = (isRight, expected) => (value) => {
  demand(isRight(value), `${JSON.stringify(value)} is not ${expected}.`);
  return value;
};

// Checks on values. Each gives the value as Excel would keep it.
export const flag = checked((value) => typeof value === "boolean", "true or false");
export const text = (longest = Infinity) =>
  checked((value) => typeof value === "string" && value.length <= longest, "text that fits");
export const between = (least, most) =>
  checked((n) => typeof n === "number" && n >= least && n <= most, `from ${least} to ${most}`);
export const oneOf = (choices) => (value) => choose(value, choices.split(" "));

export function colour(value) {
  const css = /^[\da-f]{6}$/i.test(value) ? `#${value}` : value;
  demand(
    /^(#[\da-f]{6}|[a-z]+)$/i.test(css) && CSS.supports("color", css),
    `${value} is no colour.`,
  );
  const canvas = new OffscreenCanvas(1, 1).getContext("2d");
  canvas.fillStyle = css;
  return canvas.fillStyle.toUpperCase();
}

/**
 * A class for settings that are checked and kept, but not drawn. Each member is `[default, check]`
 * for a property or another such class for a child. `toJSON` gives what has been set.
 */
export function recorded(name, members) {
  class Recorded extends ApiObject {
    state = {};

    toJSON() {
      return this.state;
    }
  }
  Object.defineProperty(Recorded, "name", { value: name });
  for (const [key, member] of Object.entries(members)) {
    const property = {
      get() {
        return key in this.state ? this.state[key] : member[0];
      },
      set(value) {
        this.state[key] = member[1](value);
      },
    };
    const child = {
      get() {
        return (this.state[key] ??= new member());
      },
    };
    Object.defineProperty(Recorded.prototype, key, Array.isArray(member) ? property : child);
  }
  return Recorded;
}
