/** fflate builds its tables as it loads, which most saves and loads need not wait for. */
export { Gunzip, Inflate, Unzlib, deflateSync, gzipSync, zlibSync } from "fflate";
