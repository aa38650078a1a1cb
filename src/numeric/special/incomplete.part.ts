/** The special functions that come from large packages. */
import betainc from "@stdlib/math-base-special-betainc";
import betaincinv from "@stdlib/math-base-special-betaincinv";
import digamma from "@stdlib/math-base-special-digamma";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import erfinv from "@stdlib/math-base-special-erfinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import polygamma from "@stdlib/math-base-special-polygamma";

export const functions = { betainc, betaincinv, digamma, erfcinv, erfcx, erfinv, gammainc, gammaincinv, polygamma };

export type PackagedFunctions = typeof functions;
