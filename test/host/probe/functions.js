// A small add-in for testing the stand-in itself.
/* global CustomFunctions */
CustomFunctions.associate({
  ECHO: (rows) => rows,
  SEEN: (rows, extra, { address, parameterAddresses }) => [
    [JSON.stringify({ rows, extra, address, parameterAddresses })],
  ],
  PARSE: (json) => JSON.parse(json),
  FAIL(code, message) {
    throw code ? new CustomFunctions.Error(`#${code}`, message) : new Error(message);
  },
  WAIT: (milliseconds, invocation) =>
    new Promise((resolve) => {
      setTimeout(resolve, milliseconds, milliseconds);
      invocation.onCanceled = () => (window.cancelled = milliseconds);
    }),
});
Office.onReady();
