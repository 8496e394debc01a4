/**
 * What people read: the terminal's tables, report.html and SVG files. Every number is computed
 * here; the scripts among this package's resources only draw. It may use {@code results} and {@code
 * cli}.
 */
@NullMarked
package dev.greyset.bench.report;

import org.jspecify.annotations.NullMarked;
