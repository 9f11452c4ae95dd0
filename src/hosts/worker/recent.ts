import { sameData } from "../../cells";

interface Entry<Key, Value> {
  readonly key: Key;
  readonly size: number;
  readonly value: Promise<Value>;
}

/** The values last worked out, found by the content of their keys. A key must not change. */
export class Recent<Key, Value> {
  /** The one last used comes first. */
  private entries: Entry<Key, Value>[] = [];

  /** The newest entry is kept whatever its size. */
  constructor(private readonly limits: { entries: number; size: number }) {}

  /** Drops the value that was made for this very key. */
  forget(key: Key): void {
    this.entries = this.entries.filter((old) => old.key !== key);
  }

  get(key: Key, size: number, make: () => Promise<Value>): Promise<Value> {
    const entry = this.entries.find((old) => old.size === size && sameData(old.key, key)) ?? {
      key,
      size,
      value: make().catch((error: unknown) => {
        this.forget(key);
        throw error;
      }),
    };
    let room = this.limits.size - size;
    const others = this.entries.filter((old) => old !== entry && (room -= old.size) >= 0);
    this.entries = [entry, ...others].slice(0, this.limits.entries);
    return entry.value;
  }
}
