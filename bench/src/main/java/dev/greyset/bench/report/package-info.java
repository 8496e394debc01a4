/**
 * report.html. The findings and every plotted number are computed here; the page's scripts, among
 * the resources of this package, only draw them.
 */
@NullMarked
package dev.greyset.bench.report;

import org.jspecify.annotations.NullMarked;
