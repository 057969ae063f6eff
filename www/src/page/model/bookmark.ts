/** Where the user is in a document. It comes back with the document. */
export interface Bookmark {
  /** The sentence on show. */
  readonly index: number;
  readonly word?: number;
  /** The panel that is open under the tree. */
  readonly tab?: string;
}
