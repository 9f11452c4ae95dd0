// The part of Univer that the host uses. It is bundled alone, since it is large and never changes.
import "@univerjs/preset-sheets-core/lib/index.css";

export {
  defaultTheme,
  ICommandService,
  LifecycleService,
  LifecycleStages,
  mergeWorksheetSnapshotWithDefault,
  Univer,
  UniverInstanceType,
} from "@univerjs/presets";
export {
  ArrayValueObject,
  BaseFunction,
  BooleanValueObject,
  ErrorValueObject,
  FormulaCalculationTriggerService,
  FormulaDataModel,
  IDescriptionService,
  IFunctionService,
  INTERCEPTOR_POINT,
  IRenderManagerService,
  NumberValueObject,
  RegisterOtherFormulaService,
  SheetInterceptorService,
  SheetSkeletonManagerService,
  StringValueObject,
  UniverFormulaEnginePlugin,
  UniverSheetsCorePreset,
  UniverSheetsFormulaPlugin,
  UniverSheetsPlugin,
} from "@univerjs/preset-sheets-core";
export { default as english } from "@univerjs/preset-sheets-core/locales/en-US";
