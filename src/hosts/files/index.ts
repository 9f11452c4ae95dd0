export { kindOf } from "./file-kind";
export { fileError, InputError } from "./input-error";
export { readBytes } from "./read-bytes";
export { readFiles, type Files, type InputChoices } from "./read-files";
export { csvText } from "./text/write-csv";
export { refuseInputs, writeAtomically } from "./write-file";
