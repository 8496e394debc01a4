/** Runs the shipped deques on a model of weak memory, and weakens each ordered access in turn. */
package dev.greyset.deques.weak;
