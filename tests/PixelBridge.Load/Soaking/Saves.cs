using System.Diagnostics;

namespace PixelBridge.Load.Soaking;

/// <summary>
/// Changes the spare output's brightness, by the API and by the file in turn, and waits for the new plan. A change of its length would
/// end the recording.
/// </summary>
internal sealed class Saves(Contender bridge, BridgeApi api) : IActivity
{
    private int _made;
    private int _applied;

    public TimeSpan Period => TimeSpan.FromSeconds(7);

    public async Task ActAsync(int round)
    {
        var oldPlan = await PlanIdAsync();
        var brightness = 50 + (round % 5 * 10);
        if (round % 2 == 0)
        {
            var change = $$"""{ "changes": [{ "key": "Outputs:{{Rig.SpareOutput}}:Brightness", "value": {{brightness}} }] }""";
            await api.SendAsync(HttpMethod.Patch, "/api/settings", change);
        }
        else
        {
            bridge.WriteSettings(Rig.Outputs(brightness));
        }

        _made++;
        _applied += await GivesWayAsync(oldPlan) ? 1 : 0;
    }

    public Task<Row> ReportAsync() => Task.FromResult(new Row("Changes of settings applied", $"{_applied} of {_made}", _applied == _made));

    private async Task<bool> GivesWayAsync(string oldPlan)
    {
        var began = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(began) < Period)
        {
            if (await PlanIdAsync() != oldPlan)
            {
                return true;
            }

            await Task.Delay(250);
        }

        return false;
    }

    private async Task<string> PlanIdAsync() => (string)(await api.StatusAsync())["planId"]!;
}
