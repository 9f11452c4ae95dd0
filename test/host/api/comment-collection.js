import { Collection, recorded, text } from "./object";

const Comment = recorded("Comment", { content: ["", text()] });

export class CommentCollection extends Collection {
  constructor(sheet) {
    super();
    this.sheet = sheet;
  }

  get items() {
    return this.sheet.comments.map((state) => Object.assign(new Comment(), { state }));
  }
}
