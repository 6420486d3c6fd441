package org.pointlaw.internal.support.netcdf;

import java.util.Map;

/**
 * The attributes of a file or a variable, by name, in the file's order.
 *
 * @param text those of type char, read as UTF-8
 * @param numbers those of every other type
 */
public record Attributes(Map<String, String> text, Map<String, double[]> numbers) {}
