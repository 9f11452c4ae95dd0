import type { Language } from "./language";

export const english: Language = {
  headers: {
    machine: "Operation, Task, Name, Activity, Process, Process step",
    id: "ID, No., #, Task code, Activity code, Unique ID, UID, Key",
    wbs: "WBS, Outline number",
    outlineLevel: "Outline level",
    order:
      "Order, Work order, Production order, Prod. order, Manufacturing order, Shop order, Job, " +
      "Job order, WO, MO, Lot, Batch, Routing, Route, Sales order",
    step: "Step, Op, Seq, Sequence, Oper, Op seq, Oper seq, Operation sequence, Step sequence, Routing step",
    runsOn:
      "Runs on, Machine, Resource, Usable machines, Eligible machines, Alternative machines, " +
      "Possible machines, Resource demand, Equipment, EQP, Workstation, Station, Work centre, " +
      "Work center, Work ctr, WC, Machine group, Resource group",
    duration:
      "Duration, Processing time, Run time, Process time, Proc time, Operation time, Op time, " +
      "Task time, Machine time, Machining time, Production time, Run, Dur",
    setup: "Setup, Make ready",
    quantity:
      "Quantity, Qty, Pieces, Pcs, Order quantity, Order qty, Lot size, Batch size, Qty to produce",
    timePerPiece: "Time per piece, Piece time, Unit time, Cycle time, Cycle",
    rate: "Rate, Run rate, Production rate, Speed, Run speed, Throughput, Output rate",
    piecesPerCycle: "Pieces per cycle, Parts per cycle, Qty per cycle, Cavities",
    unit: "Unit of time, Time unit, Duration unit, UoM, Time UoM, Unit, Units, Unit of measure",
    startsAfter:
      "Starts after, Start after, Predecessors, Depends on, Blocked by, Dependencies, Pred, Preceded by",
    maxWait: "Max wait, Maximum wait, Max queue time",
    earliestStart: "Earliest start, Release, Released, Available from, Start no earlier than",
    windowEnd:
      "Window end, Due, Deadline, Needed on, Needed by, Need by, Required by, Required date, Due by, Due on, Delivery date, Promise date, Promised date",
    finishBy: "Finish by, Latest finish, Finish no later than",
    actualFinish: "Actual finish, Actual end, Finished",
    family: "Family, Product family, Setup family, Setup group",
    product: "Product, Item, Part, Article, Material, SKU",
    fixedOn: "Fixed on",
    canPause: "Can pause",
  },
  others:
    "Late start, Late finish, Early start, Early finish, Standard rate, Std. rate, Start, Finish",
  number: "ID, IDs, No, Nr, Num, Number, #, Code, List",
  name: "Name, Names, Description, Desc, Text",
  time: "Date, Time, Date time",
  qualifier:
    "Planned, Plan, Original, Standard, Std, Estimated, Est, Expected, Total, Net, Gross, Remaining, Open, Baseline",
  joints: "of, the, in",
  per: "per",
  piece:
    "Piece, Pieces, Pc, Pcs, Pce, Unit, Units, Each, Ea, Part, Parts, Item, Items, Qty, Quantity, Output",
  units: { d: "dy, dys", h: "hr" },
  linkTypes: {
    FS: "FS, Finish to start, PR_FS",
    SS: "SS, Start to start, PR_SS",
    FF: "FF, Finish to finish, PR_FF",
    SF: "SF, Start to finish, PR_SF",
  },
};
