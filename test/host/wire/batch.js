// Carries out one context.sync(): a list of actions on objects that paths lead to.
import { ApiObject } from "../api/object";
import { SERVICES } from "../api/services";
import { Workbook } from "../api/workbook";
import { ExcelError } from "../model/errors";
import { isChange } from "./failures";
import { CLEARS_UNDO } from "./undo";

const PATH = { root: 1, service: 2, method: 3, property: 4, indexer: 5, reference: 6, none: 7 };
const ACTION = { instantiate: 1, load: 2, method: 3, set: 4, trace: 5 };

/** These show what formulas give, so Excel calculates before answering. */
const CALCULATED = /^(\*|values?|text|valueTypes|hasSpill)$|spill|UsedRange|Region/i;

const lowerFirst = (name) => name[0].toLowerCase() + name.slice(1);
const upperFirst = (name) => name[0].toUpperCase() + name.slice(1);

function descriptors(object) {
  const all = new Map();
  for (let o = object; (o = Object.getPrototypeOf(o)) !== Object.prototype;) {
    for (const [name, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(o))) {
      if (!all.has(name)) all.set(name, descriptor);
    }
  }
  return all;
}

const membersByClass = new Map();

/** An object's members by lower-case name, since Excel ignores case in what is loaded. */
function membersOf(object) {
  if (!membersByClass.has(object.constructor)) {
    const members = [...descriptors(object)].map(([name, d]) => [
      name.toLowerCase(),
      { name, ...d },
    ]);
    membersByClass.set(object.constructor, new Map(members));
  }
  return membersByClass.get(object.constructor);
}

function member(object, name, kind) {
  const found = membersOf(object).get(name.toLowerCase());
  if (found?.[kind]) return found;
  const what = `${object.constructor.name}.${lowerFirst(name)}${kind === "set" ? "=" : ""}`;
  throw new Error(`The stand-in has no ${what}. If Excel has, add it in test/host/api.`);
}

export class Batch {
  /** Each call by name: `Range.values=` sets, `Range.values` loads, `Range.clear()` calls. */
  calls = [];
  error;
  #objects = new Map();
  #results = [];
  #traces = [];

  constructor(session, request, undoGroup) {
    this.undoGroup = undoGroup;
    this.session = session;
    this.request = request;
  }

  /** Stops at the first failure, and leaves what came before it done. */
  async run() {
    for (const [index, action] of this.request.Actions.entries()) {
      try {
        const value = await this.#act(action);
        if (value !== undefined) this.#results.push({ ActionId: action.Id, Value: value });
      } catch (error) {
        return this.fail(error, index);
      }
    }
    return { Results: this.#results, TraceIds: this.#traces };
  }

  fail(error, index) {
    const isExcels = error instanceof ExcelError;
    if (!isExcels) this.session.fault(error.stack);
    const code = isExcels ? error.code : "GeneralException";
    this.error = { code, call: this.calls.at(-1), reason: error.reason ?? error.message };
    const failure = { Code: code, Message: error.message, Location: this.error.call };
    if (index === undefined) return { Error: failure };
    return {
      Results: this.#results,
      TraceIds: this.#traces,
      Error: { ...failure, ActionIndex: index },
    };
  }

  async #act(action) {
    if (action.ActionType === ACTION.trace) {
      this.#traces.push(action.Id);
      return null;
    }
    const object = await this.#resolve(action.ObjectPathId);
    switch (action.ActionType) {
      case ACTION.instantiate:
        return object && this.#identify(object);
      case ACTION.load:
        return this.#load(object, action.QueryInfo);
      case ACTION.method:
        if (!object && action.Name === "_KeepReference") return undefined;
        return (await this.#call(object, action.Name, action.ArgumentInfo)) ?? null;
      case ACTION.set:
        return this.#set(object, action.Name, (await this.#arguments(action.ArgumentInfo))[0]);
      default:
        throw new Error(`The stand-in has no action of type ${action.ActionType}.`);
    }
  }

  async #resolve(id) {
    if (!this.#objects.has(id))
      this.#objects.set(id, await this.#follow(this.request.ObjectPaths[id]));
    return this.#objects.get(id);
  }

  async #follow({ ObjectPathType: type, Name: name, ParentObjectPathId, ArgumentInfo }) {
    if (type === PATH.root) return new Workbook(this.session);
    if (type === PATH.reference) return this.session.reference(name);
    if (type === PATH.none) return null;
    if (type === PATH.service) {
      const Service = SERVICES[name.split(".").at(-1)];
      if (!Service) throw new Error(`The stand-in has no service ${name}.`);
      return new Service(this.session);
    }
    const parent = await this.#resolve(ParentObjectPathId);
    if (parent === null) return null;
    if (type === PATH.property) return parent[member(parent, name, "get").name];
    return this.#call(parent, type === PATH.indexer ? "GetItem" : name, ArgumentInfo);
  }

  /** Arguments name other objects by path: in a list of their own, or inside plain objects. */
  async #arguments({ Arguments: values = [], ReferencedObjectPathIds: ids = [] } = {}) {
    const revive = async (value, id) => {
      if (Array.isArray(id)) return Promise.all(value.map((each, i) => revive(each, id[i])));
      if (id) return this.#resolve(id);
      if (!value || typeof value !== "object" || Array.isArray(value)) return value;
      if (value._ObjectPathId) return this.#resolve(value._ObjectPathId);
      for (const key of Object.keys(value)) value[key] = await revive(value[key]);
      return value;
    };
    return revive(values, ids);
  }

  #note(object, name, suffix) {
    if (object === null) throw new ExcelError("InvalidObjectPath", `${name} is on a null object.`);
    const call = `${object.constructor.name}.${lowerFirst(name)}${suffix}`;
    this.calls.push(call);
    this.session.failures.check(call, Boolean(this.undoGroup));
    if (this.undoGroup && CLEARS_UNDO.test(call))
      throw new ExcelError(
        "UndoNotSupported",
        `${call} cannot be undone, so it cannot be grouped.`,
      );
    if (isChange(call)) this.session.undo.willChange(this);
  }

  async #calculate(name) {
    if (CALCULATED.test(name)) await this.session.book.grid.calculated();
  }

  async #call(object, name, info) {
    if (name === "_KeepReference") return this.session.keep(object);
    const args = await this.#arguments(info);
    this.#note(object, name, "()");
    const event = /^_(?:Unr|R)egister(?:Event)?(\w+?)(?:Event)?$/.exec(name)?.[1];
    if (event && object.events().includes(event)) return undefined;
    await this.#calculate(name);
    return member(object, name, "value").value.apply(object, args);
  }

  async #set(object, name, value) {
    this.#note(object, name, "=");
    const slow = membersOf(object).get(`set${name.toLowerCase()}`);
    if (slow && membersOf(object).has(name.toLowerCase())) await slow.value.call(object, value);
    else member(object, name, "set").set.call(object, value);
  }

  #identify(object) {
    return object.isTracked
      ? { _ReferenceId: this.session.referenceId(object) }
      : object.identity();
  }

  /** Every property that holds data rather than another object. */
  #scalarsOf(object) {
    const holdsData = ({ name, get }) => {
      try {
        return get && name !== "items" && !(object[name] instanceof ApiObject);
      } catch (error) {
        if (error instanceof ExcelError) return false;
        throw error;
      }
    };
    return [...membersOf(object).values()].filter(holdsData).map(({ name }) => name);
  }

  async #load(object, { Select = [], Expand = [], Top, Skip = 0 } = {}) {
    if (object === null) return null;
    const paths = [...(Select.length > 0 ? Select : ["*"]), ...Expand];
    if (!membersOf(object).has("items")) return this.#loadProperties(object, paths);
    this.#note(object, "items", "");
    const own = paths.filter((path) => path === "count");
    const rest = paths.filter((path) => path !== "count");
    const items = [];
    for (const item of object.items.slice(Skip, Top ? Skip + Top : undefined)) {
      items.push(await this.#loadProperties(item, rest));
    }
    const count = own.length > 0 || paths.includes("*") ? { Count: object.count } : {};
    return { ...count, _Items: items };
  }

  async #loadProperties(object, paths) {
    const wanted = new Map();
    for (const path of paths) {
      const [head, ...tail] = path.split(/[/.]/);
      if (head === "isNullObject") continue;
      await this.#calculate(head);
      for (const each of head === "*" ? this.#scalarsOf(object) : [head]) {
        const { name } = member(object, each, "get");
        wanted.set(name, [...(wanted.get(name) ?? []), ...(tail.length ? [tail.join("/")] : [])]);
      }
    }
    const loaded = this.#identify(object);
    for (const [name, Select] of wanted) {
      this.#note(object, name, "");
      const value = object[name];
      loaded[upperFirst(name)] =
        value instanceof ApiObject ? await this.#load(value, { Select }) : value;
    }
    return loaded;
  }
}
