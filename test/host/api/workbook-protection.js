import { ApiObject } from "./object";

export class WorkbookProtection extends ApiObject {
  constructor(book) {
    super();
    this.book = book;
  }

  get protected() {
    return this.book.isProtected;
  }

  protect() {
    this.book.isProtected = true;
  }

  unprotect() {
    this.book.isProtected = false;
  }
}
