namespace Eas.Reports.Print;

/// <summary>One case of a printed box plot.</summary>
/// <param name="Layer">Which of the request's folders it is from.</param>
/// <param name="Boxes">By panel; null where no run has the figure.</param>
/// <param name="Paper">By panel: what the paper's hardware did, if it flew this case.</param>
public sealed record BoxCase(string Label, int Layer, IReadOnlyList<BoxMark?> Boxes, IReadOnlyList<double?> Paper);
