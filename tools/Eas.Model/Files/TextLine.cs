namespace Eas.Files;

/// <param name="Number">Counted from 1.</param>
/// <param name="Text">Without its line end.</param>
public readonly record struct TextLine(int Number, string Text);
