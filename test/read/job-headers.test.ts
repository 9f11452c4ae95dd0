import { meaningOf, headerOf } from "../../src/read/jobs/headers";
import { LANGUAGES } from "../../src/read/jobs/languages";
import { listOf } from "../../src/read/jobs/words";

/** "field unit /count", as far as the header gives them. */
function readAs(text: string): string {
  const header = headerOf(text);
  const field = meaningOf(header)?.field;
  return field
    ? [field, header.unit, header.count && `/${header.count}`].filter(Boolean).join(" ")
    : "ignored";
}

test.each(
  Object.entries({
    order:
      "production_order_nr|LOT_ID|Work Order No.|Prod. Order No.|WO #|W/O|JobNumber|Job/Order|Auftragsnummer|N° OF|Número de orden|Číslo zakázky|工单号|Order name|ORD_NO|job_id",
    routing: "Routing_ID|工艺路线编号",
    step: "OprSeq|STEP_SEQ|op_index|Operation order|Op|Seq|Op No.|OPERATION_SEQ|Step number|Arbeitsfolge|Étape|工序顺序",
    id: "№|Activity ID|task_code|Operation No.|Identifiant",
    machine:
      "Task Name|Activity Name|Operation description|Vorgangsname|Nom de la tâche|Nombre de tarea|Nome attività|Nome da tarefa|任务名称|Step name",
    runsOn:
      "EQP_ID|EQP_GROUP|MACH_NO|ResourceGrpID|required_machine_type|Assigned machine|Work Center No.|WORKCENTER|Usable_Machines|Resource Names|Machine ID|Ressourcennamen|Noms ressources|Nombres de los recursos|Nomi risorse|Nomes dos recursos|Pracoviště|资源名称|Machine/Resource",
    duration:
      "PROCESS_TIME|ProcessingTime|gross_processing_time|Duración|DURACAO|Durée|Doba trvání|工期|Original Duration|Duration (h:mm)|Run time per batch",
    "duration min":
      "Dauer in Minuten|Durata (minuti)|加工时间（分钟）|RunTimeMins|duration_min|Run time (min/lot)|Durée en minutes",
    "duration h": "Doba trvání (hod)|Durata [ore]|Run hours|Run Hrs|Dauer (Std.)",
    "duration d": "Original Duration(d)|Duración (días)|Durée (j)|Dauer (Tage)",
    "setup min":
      "Setup (min)|Ruestzeit [min]|Temps de réglage (min)|Set-up time, min|Tempo di attrezzaggio (min)",
    quantity: "Qty|Order Qty|Pieces|Planned quantity|Stückzahl|Qté|Quantidade|数量|Quantity (pcs)",
    timePerPiece:
      "Duration Per Unit|Run time each|Run time (per piece)|timePerUnit|Zeit pro Stück|Unit run time|Tiempo por pieza|Cycle time",
    "timePerPiece min":
      "Run (min/pc)|Run （min/pc）|加工时间（分钟/件）|processing_time_per_piece_min|Run time (min each)|Minutes per piece|min/pc|Run time per piece (min)|Bearbeitungszeit (min/Stk)|加工时间(分钟/件)|Std min/unit|run_min_per_pc|Processing time (min/kg)|Run time (min/m)|Rate (min/pc)|Temps (min/pièce)",
    "timePerPiece h /100": "Run time (h/100)|Hours per 100 pcs",
    "timePerPiece s": "Cycle time (s)|Sec/part",
    rate: "Rate|RunSpeed|Cadence",
    "rate h":
      "Pieces per hour|pcs/h|Rate (pcs/h)|units_per_hour|Speed (m/h)|Stück/Std|Piezas por hora|Parts/hr|Rate per hour|Rate (/h)",
    startsAfter:
      "(*)Predecessors|Predecessor 2|dependency_ids|Prerequisites|Inward issue link (Blocks)|Tâches antérieures|Actividades precedentes|Predecessor(s)|Blocked by|pred_list|Predecessor IDs|Vorgaenger|Prédécesseurs|Předchůdci|前置任务",
    windowEnd:
      "Needed on|DUE_DATE|Due date (dd/mm/yyyy)|Liefertermin|Date d'échéance|Fecha de entrega|Data di consegna|Termín|交期",
    earliestStart: "Release date|Ready time|release_time|Not before|k",
    actualFinish: "Actual finish|Finish (actual)|Actual End Date",
    ignored:
      "Resource type|After hours|Cost/Hour|Rate ($/h)|Rate (EUR)|Standard Rate|Price per unit|Late start|Machine cost|Order date|Start date|Work (hours)|Priority|Setup cost|Setup (min/pc)|Customer|Lead time|Total cost|% Complete",
  }),
)("%s", (wanted, headers) => {
  const found = headers.split("|").map((header) => [header, readAs(header)]);
  expect(found.filter(([, field]) => field !== wanted)).toEqual([]);
});

test("no two languages give one header different meanings", () => {
  const clashes = LANGUAGES.flatMap(({ headers }) =>
    Object.entries(headers).flatMap(([field, words]) =>
      listOf(words).filter((word) => meaningOf(headerOf(word))?.field !== field),
    ),
  );
  expect(clashes).toEqual([]);
});
