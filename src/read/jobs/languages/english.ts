import type { Language } from "./language";

export const english: Language = {
  headers: {
    machine: "Operation, Task, Name, Activity, Process, Process step",
    id: "ID, No., #, Task code, Activity code, Unique ID, UID, Key, Issue key",
    wbs: "WBS, Outline number",
    milestone: "Milestone",
    outlineLevel: "Outline level",
    order:
      "Order, Work order, Production order, Prod. order, Manufacturing order, Shop order, Job, " +
      "Job order, WO, MO, Lot, Batch, Sales order, Ord",
    step:
      "Step, Op, Seq, Sequence, Oper, Op seq, Oper seq, Operation seq, Operation sequence, " +
      "Step sequence, Routing step, Step seq, Opr, Opr seq, Op sequence, Operation order, " +
      "Task order, Task sequence, Process sequence, Operation index, Op index, Task index, " +
      "Step index, Oper./Act.",
    runsOn:
      "Runs on, Machine, Resource, Usable machines, Eligible machines, Alternative machines, " +
      "Possible machines, Resource demand, Equipment, EQP, Workstation, Station, Work centre, " +
      "Work center, Work ctr, WC, Machine group, Resource group, Mach, Candidate machines, " +
      "Allowed machines, Compatible machines, Machine options, Work cell, Production line",
    duration:
      "Duration, Processing time, Run time, Process time, Proc time, Proc tm, Operation time, Op time, " +
      "Task time, Machine time, Machining time, Production time, Run, Dur",
    setup: "Setup, Make ready",
    quantity:
      "Quantity, Qty, Pieces, Pcs, Order quantity, Order qty, Lot size, Batch size, " +
      "Qty to produce, Number of pieces, Operation quantity, Input quantity, Run qty, Job qty, " +
      "Qty ordered, Quantity ordered",
    timePerPiece:
      "Time per piece, Piece time, Unit duration, Unit run time, Unit processing time, " +
      "Cycle time, Cycle, Takt time",
    rate: "Rate, Run rate, Production rate, Speed, Run speed, Throughput, Output rate, UPH, PPH",
    piecesPerCycle: "Pieces per cycle, Parts per cycle, Qty per cycle, Cavities",
    unit: "Unit of time, Time unit, Duration unit, UoM, Time UoM, Unit, Units, Unit of measure",
    setupUnit: "Setup unit, Setup time unit, Setup UoM",
    startsAfter:
      "Starts after, Start after, Predecessor details, Predecessors, Depends on, Blocked by, " +
      "Dependencies, Pred, Preceded by, Immediate predecessors, Dependency, Prerequisites, " +
      "Preceding activities, Preceding activity, Preceding tasks, Predecessor tasks, " +
      "Predecessor activities, Predecessor operations, Precedence, " +
      "Blocked by operation, Inward issue link (Blocks)",
    maxWait: "Max wait, Maximum wait, Max queue time",
    successors: "Successors, Followed by, Outward issue link (Blocks)",
    earliestStart:
      "Earliest start, Release, Released, Available from, Start no earlier than, Ready time",
    windowEnd:
      "Window end, Due, Deadline, Needed on, Needed by, Need by, Required by, Required date, " +
      "Due by, Due on, Delivery date, Promise date, Promised date, Need date, Customer due",
    finishBy: "Finish by, Latest finish, Finish no later than",
    actualFinish: "Actual finish, Actual end, Finished",
    family: "Family, Product family, Setup family, Setup group",
    routing: "Routing, Route",
    product: "Product, Item, Part, Article, Material, SKU",
    fixedOn: "Fixed on",
    canPause: "Can pause",
  },
  loose: {
    machine: "Description, Summary, Title, Operation type, Operation short text",
    duration: "Time, Work, Effort, Estimate",
    step: "Stage, Position, Pos, Index",
    runsOn: "Line, Tool, Cell, Asset",
    windowEnd: "Ship date, Ship by, Delivery",
    earliestStart: "Arrival, Arrival time, Arrival date",
    startsAfter: "After, Follows",
  },
  hints: {
    always:
      "Teardown, Cleanup, Clean, Cleaning, Changeover, Setup, Queue, Wait time, Move, Transfer, " +
      "Transport, Cool, Cooling, Cure, Curing, Lag, Overlap, Efficiency, Scrap, Constraint, " +
      "% complete, Percent complete, Operator, Crew, Workers, Base quantity, Base qty, Active",
    runsOn: "Machine, Resource, Equipment, Station, Tool, Department, Assigned, Assignee",
    startsAfter: "Predecessor, Previous, Depends, Precedence",
    quantity: "Qty, Quantity",
    outlineLevel: "Parent, Level, Summary",
    lateWeight: "Weight",
    step: "Seq, Sequence",
  },
  done: "Done, Complete, Completed, Finished, Closed, Cancelled, Canceled",
  others:
    "Late start, Late finish, Early start, Early finish, Standard rate, Std. rate, Start, Finish, Resource type",
  number: "ID, IDs, No, Nr, Num, Number, #, Code, List",
  name: "Name, Names, Description, Desc, Text",
  time: "Date, Time, Date time, At",
  qualifier:
    "Planned, Plan, Original, Standard, Std, Estimated, Est, Expected, Total, Net, Gross, " +
    "Remaining, Open, Baseline, Required",
  ofResources: "Group, Grp, Type, Required, Assigned",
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
  shop: {
    headers: {
      resource: [
        "Resource",
        "Machine",
        "Work centre",
        "Work center",
        "Workstation",
        "Station",
        "Equipment",
        "Runs on",
        "Crew",
        "Line",
        "EQP",
        "Asset",
        "Tool",
        "Cell",
      ],
      count: [
        "Count",
        "Capacity",
        "Units",
        "Max units",
        "Quantity",
        "Qty",
        "Available",
        "Availability",
        "Headcount",
        "How many",
        "Maximum",
        "Number of machines",
        "No. of machines",
        "Num machines",
        "Number of units",
        "Number available",
        "Parallel machines",
        "Slots",
      ],
      group: ["Group", "Pool", "Machine type", "Resource type"],
      days: ["Days", "Weekdays", "Day of week", "Working days", "Workdays"],
      date: ["Date", "Closed on", "Holiday date"],
      from: ["From", "Start", "Begin", "Opens", "Previous"],
      to: ["To", "End", "Until", "Finish", "Closes", "Next"],
      closedFrom: ["Closed from", "Down from", "Downtime start", "Unavailable from"],
      closedTo: [
        "Closed to",
        "Closed until",
        "Down to",
        "Down until",
        "Downtime end",
        "Unavailable to",
      ],
      reason: ["Reason", "Cause", "Holiday"],
      changeover: ["Changeover", "Setup", "Cleaning"],
      length: ["Duration", "Hours", "Minutes", "Time", "Length"],
      breakFrom: ["Break start", "Break from", "Lunch start"],
      breakTo: ["Break end", "Break to", "Lunch end"],
    },
    fillers: [
      "Shift",
      "Work",
      "Working",
      "Available",
      "Planned",
      "Scheduled",
      "Maintenance",
      "Breakdown",
      "Downtime",
      "Outage",
      "Window",
      "Grade",
      "Colour",
      "Color",
      "Job",
    ],
    weekdays: [
      ["Monday"],
      ["Tuesday"],
      ["Wednesday", "Weds"],
      ["Thursday"],
      ["Friday"],
      ["Saturday"],
      ["Sunday"],
    ],
    everyDay: ["Every day", "Daily", "All days", "All week"],
    workdays: ["Weekdays", "Workdays", "Working days"],
    weekend: ["Weekend", "Weekends"],
    until: ["to", "through", "thru", "until", "till"],
    or: ["or"],
    and: ["and"],
    yes: ["yes", "y", "true"],
    no: ["no", "n", "false"],
    all: ["All", "Any", "Whole plant", "All resources", "All machines"],
    choiceHeaders: [
      "usable",
      "eligible",
      "alternat",
      "possible",
      "allowed",
      "candidate",
      "capable",
      "qualified",
      "compatible",
      "option",
      "choice",
    ],
    togetherHeaders: ["resource name", "required", "needed", "demand", "assigned"],
  },
};
