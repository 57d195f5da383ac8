using Microsoft.Extensions.Logging;
using PixelBridge.Engine.Settings;

namespace PixelBridge.Engine.Configuration;

/// <summary>The mistakes of the settings file, as the page and the log are told them. For one thread at a time.</summary>
internal sealed class ReportedMistakes(string filePath, ILogger logger)
{
    // An editor empties a file before it fills it. A bad file is believed once it has stood still for a second.
    private const int PollsToSettle = 2;

    private volatile IReadOnlyList<Mistake> _current = [];
    private IReadOnlyList<Mistake> _unsettled = [];
    private int _pollsLeft;

    /// <summary>Any thread may ask.</summary>
    public IReadOnlyList<Mistake> Current => _current;

    public void Set(IReadOnlyList<Mistake> mistakes)
    {
        _current = mistakes;
        _pollsLeft = 0;
    }

    public void SetOnceSettled(IReadOnlyList<Mistake> mistakes)
    {
        _unsettled = mistakes;
        _pollsLeft = PollsToSettle;
    }

    /// <summary>Call it for each poll that finds the file unchanged.</summary>
    public void Settle()
    {
        if (_pollsLeft == 0)
        {
            return;
        }

        _pollsLeft--;
        if (_pollsLeft == 0)
        {
            _current = _unsettled;
            Log(instead: "the ones it had");
        }
    }

    /// <param name="instead">The settings that the bridge runs.</param>
    public void Log(string instead) =>
        logger.SettingsRefused(filePath, instead, string.Join(" ", _current.Select(mistake => mistake.WithOutputNumber())));
}
