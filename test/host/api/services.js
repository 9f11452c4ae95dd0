// Objects that office.js itself creates by name, outside the workbook.
import { ApiObject } from "./object";

/** Asks office.js to send results every 200 ms rather than 500, as newer builds of Excel do. */
const QUICKER_RESULTS = 2;

class Service extends ApiObject {
  constructor(session) {
    super();
    this.session = session;
  }
}

class CustomFunctions extends Service {
  _SetOsfControlContainerReadyForCustomFunctions() {
    this.session.functions.ready();
  }

  _GetEnabledFeatures() {
    return [QUICKER_RESULTS];
  }

  setInvocationArrayResults(results) {
    for (const result of results) this.session.functions.settle(result);
  }
}

/** Behind Office.addin.showAsTaskpane and hide. */
class AppRuntimeService extends Service {
  getAppRuntimeState() {
    return this.session.isPaneShown ? "Visible" : "Background";
  }

  setAppRuntimeState(state) {
    this.session.showPane(state === "Visible");
  }
}

/** Behind Office.addin.setStartupBehavior. */
class AppRuntimePersistenceService extends Service {
  getAppRuntimeStartState() {
    return this.session.book.startState ?? "Inactive";
  }

  setAppRuntimeStartState(state) {
    this.session.book.startState = state;
  }
}

class AddinInternalService extends Service {
  notifyActionHandlerReady() {}
}

export const SERVICES = {
  CustomFunctions,
  AppRuntimeService,
  AppRuntimePersistenceService,
  AddinInternalService,
};
