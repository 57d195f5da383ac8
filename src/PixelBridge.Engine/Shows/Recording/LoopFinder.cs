namespace PixelBridge.Engine.Shows.Recording;

/// <summary>
/// Finds the part of a show that loops well: from its first movement to where that last comes round again, or else to its last movement.
/// A look is a run of equal frames, so repeated frames do not hide a match.
/// </summary>
internal sealed class LoopFinder
{
    // One look is not enough: a chase that runs to and fro passes each of its looks both ways.
    private const int LooksToMatch = 4;

    private readonly List<Look> _opening = [];
    private readonly List<Look> _latest = [];
    private int _frames;
    private int _recursAt;

    /// <summary>The first frame, and the one after the last. Null if nothing moves.</summary>
    public (int First, int End)? Loop
    {
        get
        {
            if (_opening is not [var opening, ..])
            {
                return null;
            }

            // An opening that returns only early on is a passage of a longer show.
            var stillFrom = _latest[^1].FirstFrame;
            if (_recursAt - opening.FirstFrame > stillFrom - _recursAt)
            {
                return (opening.FirstFrame, _recursAt);
            }

            // An end that lasts a single frame is not still.
            var first = opening.FirstFrame == 1 ? 0 : opening.FirstFrame;
            var end = stillFrom == _frames - 1 ? _frames : stillFrom;
            return first < end ? (first, end) : null;
        }
    }

    /// <param name="hash">Of the next frame.</param>
    public void Add(int hash)
    {
        if (_frames == 0 || hash != _latest[^1].Hash)
        {
            AddLook(new Look(hash, _frames));
        }

        _frames++;
    }

    private void AddLook(Look look)
    {
        _latest.Add(look);
        if (_latest.Count > LooksToMatch)
        {
            _latest.RemoveAt(0);
        }

        // The very first look is still, or was caught part of the way through.
        if (look.FirstFrame > 0 && _opening.Count < LooksToMatch)
        {
            _opening.Add(look);
        }
        else if (_latest.Select(each => each.Hash).SequenceEqual(_opening.Select(each => each.Hash)))
        {
            _recursAt = _latest[0].FirstFrame;
        }
    }

    private readonly record struct Look(int Hash, int FirstFrame);
}
