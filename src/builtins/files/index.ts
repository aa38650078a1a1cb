import type { Chapter } from "../../interpreter/declare.js";
import * as binary from "./binary.js";
import * as columns from "./columns.js";
import * as diary from "./diary.js";
import * as importing from "./importing.js";
import * as json from "./json.js";
import * as listing from "./listing.js";
import * as loading from "./loading.js";
import * as managing from "./managing.js";
import * as opening from "./opening.js";
import * as paths from "./paths.js";
import * as reading from "./reading.js";
import * as settings from "./save-settings.js";
import * as saving from "./saving.js";
import * as spreadsheetReading from "./spreadsheet-reading.js";
import * as spreadsheetWriting from "./spreadsheet-writing.js";
import * as tableWriting from "./table-writing.js";
import * as tables from "./tables.js";
import * as archives from "./archives.js";
import * as inspecting from "./inspecting.js";

export const chapter: Chapter = {
  title: "Files and saved data",
  families: [
    saving,
    loading,
    settings,
    opening,
    reading,
    binary,
    spreadsheetReading,
    spreadsheetWriting,
    tables,
    tableWriting,
    importing,
    columns,
    json,
    listing,
    managing,
    paths,
    diary,
    archives,
    inspecting,
  ],
};
