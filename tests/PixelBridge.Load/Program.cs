using PixelBridge.Load;
using PixelBridge.Load.Soaking;

var holds = args switch
{
    ["race"] => Race.Run(),
    ["busy"] => await Busy.RunAsync(),
    ["view"] => await Busy.ViewAsync(),
    ["scale"] => await Scale.RunAsync(),
    ["fleet"] => Fleet.Run(),
    ["show"] => await Playback.RunAsync(15),
    ["show", var text] when int.TryParse(text, out var seconds) && seconds is >= 1 and <= 360 => await Playback.RunAsync(seconds),
    ["settings"] => await LargeSettings.RunAsync(),
    ["soak"] => await Soak.RunAsync(20),
    ["soak", var text] when int.TryParse(text, out var minutes) && minutes is >= 2 and <= 1440 => await Soak.RunAsync(minutes),
    _ => (bool?)null,
};
Console.WriteLine(holds switch
{
    true => "It holds.",
    false => "It does not hold.",
    null => "Give one of: race, busy, scale, fleet, show [SECONDS, from 1 to 360], settings, soak [MINUTES, from 2 to 1440].",
});
return holds == true ? 0 : 1;
