/** Everything that is not the API. Any of it may change in any release. */
package org.pointlaw.internal;
