// Keys of members that exist only for the type checker. Symbols keep them out of completion lists,
// and out of the way of a table's columns.

/** The tables that a value reads, or the identity of a table. */
export declare const source: unique symbol
/** The tables of an enclosing statement that a subselect, a view or a path depends on. */
export declare const outer: unique symbol
/** The dialect and name of a connection, as `dialect:name`. */
export declare const database: unique symbol
/** A value's TypeScript type. */
export declare const valueType: unique symbol
/** What tells two SQL types with one TypeScript type apart. */
export declare const typeName: unique symbol
/** Makes type names match exactly. */
export declare const exactTypeName: unique symbol
/** Whether a value can be null. */
export declare const optionality: unique symbol
/** Which set of methods a value has. */
export declare const valueKind: unique symbol
/** What a column asks of an insert. */
export declare const role: unique symbol
/** Marks what can stand in a `where`. */
export declare const condition: unique symbol
/** What a select projects. */
export declare const projected: unique symbol
/** Whether a mapper is a table or a view. */
export declare const mapperKind: unique symbol
/** How a path was declared. */
export declare const relation: unique symbol
/** Tells apart types that have no other member. */
export declare const marker: unique symbol
