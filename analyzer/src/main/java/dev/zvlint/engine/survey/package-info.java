/** What the checks of a whole project ask about its classes, fields and destructors. */
package dev.zvlint.engine.survey;
