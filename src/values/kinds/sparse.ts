import { EditableMatrix } from "../../numeric/sparse/editable.js";
import type { Columns, SparseMatrix } from "../../numeric/sparse/matrix.js";
import type { Dims } from "../dims.js";
import { countValue } from "../limits.js";
import type { Owner } from "../ownership.js";

export type SparseClass = "double" | "logical";

/** A matrix that stores only its nonzero elements. A logical one stores ones. It stays sparse even when it is 1x1. */
export class Sparse {
  readonly kind = "sparse";
  owner: Owner | null = null;
  /** The room that `spalloc` or `sparse` asked for, which only `nzmax` and `sizeof` can tell. */
  reserved = 0;
  /** The structure that `matrix_type` was told to report. */
  declaredType: string | null = null;
  private storage: SparseMatrix | EditableMatrix;

  constructor(
    readonly cls: SparseClass,
    matrix: SparseMatrix,
  ) {
    countValue();
    this.storage = matrix;
  }

  /** The parts of its storage, of which the typed arrays take the room. */
  storages(): unknown[] {
    return Object.values(this.storage);
  }

  get dims(): Dims {
    return [this.storage.rows, this.storage.columns];
  }

  /** It counts the zeros too, and so may be far beyond the limit of an array. */
  get numel(): number {
    return this.storage.rows * this.storage.columns;
  }

  get isComplex(): boolean {
    return this.storage.im !== null && this.matrix.isComplex;
  }

  /** The compressed form. The first use after a run of assignments takes time for each stored element. */
  get matrix(): SparseMatrix {
    if (this.storage instanceof EditableMatrix) this.storage = this.storage.compact();
    return this.storage;
  }

  /** The columns as they are, for reading a few elements between assignments. Do not keep them. */
  get stored(): Columns {
    return this.storage;
  }

  /** As `nzmax`. */
  get capacity(): number {
    return Math.max(this.reserved, this.matrix.count, 1);
  }

  /** Only for assignment to an owned matrix. */
  edit(): EditableMatrix {
    this.declaredType = null;
    if (!(this.storage instanceof EditableMatrix)) this.storage = new EditableMatrix(this.storage);
    return this.storage;
  }
}
