/**
 * The tests that every deque kind must pass: extend {@link
 * dev.greyset.deques.testing.DequeContract}. This package ships as the test jar, so it uses only
 * JUnit 5 and the public API.
 */
package dev.greyset.deques.testing;
