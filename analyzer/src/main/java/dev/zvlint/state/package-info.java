/**
 * The abstract heap of one path, and how two such heaps merge. States share their nodes until one
 * of them writes, so copying is cheap.
 */
package dev.zvlint.state;
