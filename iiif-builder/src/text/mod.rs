//! Pages of text, such as OCR, and the Annotations that put them on Canvases.
