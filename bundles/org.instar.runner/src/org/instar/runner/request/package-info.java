/**
 * What is to be run, before anything has been checked. A {@link org.instar.runner.request.Request}
 * names an experiment of some {@link org.instar.runner.request.Sources}, which are a model's file
 * with its imports and tables, and may override values.
 */
package org.instar.runner.request;
