/** What was inferred in reading files. */
export class Notes {
  readonly all: string[] = [];
  /** Those that may make the plan another than the user expects. */
  readonly warnings: string[] = [];

  push(...messages: string[]): void {
    this.all.push(...messages);
  }

  warn(...messages: string[]): void {
    this.all.push(...messages);
    this.warnings.push(...messages);
  }
}
