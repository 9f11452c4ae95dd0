// Runs in the add-in's page before office.js, which takes it for Excel on Windows and talks to
// `window.external`. It passes each request on to the host's page.
(() => {
  const [BATCH, INVOKE, UNSUPPORTED] = [93, 1000, 5001];
  const run = location.search;
  const { sets, theme, lacksThemes, language, settings } = JSON.parse(
    decodeURIComponent(location.hash.slice(1)),
  );
  const waiting = new Map();
  const handlers = new Map();
  let lastId = 0;

  const safeArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const post = (message) => parent.postMessage({ ...message, run }, "*");

  /** office.js reports a missing function as if it had thrown, which would hide the mistake. */
  function checkAssociated([, type, , body]) {
    const id = type === INVOKE && /^\[\d+,"([^"]+)"/.exec(body)[1].toUpperCase();
    if (id && !window.CustomFunctions._association.mappings[id]) {
      post({ fault: `${id} is not associated with a function.` });
    }
  }

  addEventListener("message", ({ source, data }) => {
    if (source !== parent || data.run !== run) return;
    if (data.reply) {
      const { status, body } = data.reply;
      waiting.get(data.id)(safeArray(status ? [status] : [0, [200, [], body]]));
      waiting.delete(data.id);
    } else {
      data.messages.forEach(checkAssociated);
      handlers.get(data.event)?.(data.event, safeArray(data.messages));
    }
  });

  /** This build of office.js is older than `mergeUndoGroup`, so the option is passed on for it. */
  function passOnUndoGroups() {
    const plainRun = Excel.run;
    Excel.run = (...args) => {
      const [options, batch] = args;
      if (!options?.mergeUndoGroup) return plainRun(...args);
      const group = `undo ${crypto.randomUUID()}`;
      return plainRun(options, (context) => {
        context._customData = group;
        return batch(context);
      });
    };
  }

  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "stand-in",
    GetSolutionToken: () => "",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetHostFullVersion: () => "16.0.19000.10000",
    GetAppUILocale: () => language,
    GetAppDataLocale: () => language,
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 1,
    GetControlIntegrationLevel: () => 0,
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetOfficeThemeInfo: () => JSON.stringify(theme ?? null),
    GetSettings: () => ({
      Read(keys, values) {
        for (const [key, value] of settings) {
          keys.push(key);
          values.push(value);
        }
      },
      Write(keys, values) {
        settings.splice(0, Infinity, ...keys.map((key, index) => [key, values[index]]));
        post({ settings });
      },
    }),
  };

  if (lacksThemes) delete context.GetOfficeThemeInfo;

  let isPrepared = false;

  window.external = {
    // The last field asks for a shared runtime that starts its custom functions.
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext() {
      if (!isPrepared) {
        window.OfficeExtension.CommonUtility._doApiNotSupportedCheck = true;
        passOnUndoGroups();
        isPrepared = true;
      }
      return context;
    },
    Execute(method, parameters, callback) {
      if (method !== BATCH) {
        post({ fault: `The stand-in has no Common API method ${method}.` });
        callback(safeArray([UNSUPPORTED]));
        return;
      }
      const [customData, , , , body, , flags] = parameters[0];
      const undoGroup = customData?.startsWith("undo ") ? customData : undefined;
      waiting.set(++lastId, callback);
      post({ id: lastId, request: { body, flags, undoGroup } });
    },
    RegisterEvent(event, target, handler, callback) {
      handlers.set(event, handler);
      setTimeout(() => callback(safeArray([0])));
    },
    UnregisterEvent(event, target, callback) {
      handlers.delete(event);
      setTimeout(() => callback(safeArray([0])));
    },
  };
})();
