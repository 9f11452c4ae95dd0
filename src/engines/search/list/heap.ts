/** A binary heap of whole numbers, by their entry in `key`. Of equal keys, the lower comes first. */
export class Heap {
  size = 0;
  private readonly items: Int32Array;

  constructor(
    private readonly key: Float64Array,
    capacity = key.length,
  ) {
    this.items = new Int32Array(capacity);
  }

  peek(): number {
    return this.items[0];
  }

  push(item: number): void {
    const { items } = this;
    let at = this.size++;
    for (; at > 0 && this.precedes(item, items[(at - 1) >> 1]); at = (at - 1) >> 1) {
      items[at] = items[(at - 1) >> 1];
    }
    items[at] = item;
  }

  pop(): number {
    const { items } = this;
    const top = items[0];
    const last = items[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && this.precedes(items[child + 1], items[child])) child++;
      if (!this.precedes(items[child], last)) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return top;
  }

  private precedes(one: number, other: number): boolean {
    const { key } = this;
    return key[one] < key[other] || (key[one] === key[other] && one < other);
  }
}
